export class Complex {
  // Only declared: fields that start as undefined would make V8 box each number.
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im: number = 0) {
    this.re = re;
    this.im = im;
  }

  static polar(magnitude: number, angle: number): Complex {
    return new Complex(magnitude * Math.cos(angle), magnitude * Math.sin(angle));
  }

  /** |z|² */
  get power(): number {
    return this.re * this.re + this.im * this.im;
  }

  plus(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  minus(other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  times(other: Complex): Complex {
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  over(other: Complex): Complex {
    return this.times(new Complex(other.re / other.power, -other.im / other.power));
  }

  scaled(factor: number): Complex {
    return new Complex(this.re * factor, this.im * factor);
  }
}

export const ZERO = new Complex(0);
export const ONE = new Complex(1);

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

export function complexVector(length: number): ComplexVector {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}
