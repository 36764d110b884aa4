/** Lengths and sizes as a user would write them, in the model's own system of units. */
import type { Shape } from '#waveguide';

interface Scale {
  symbol: string;
  metres: number;
  decimals: number;
}

const METRIC = {
  size: { symbol: 'mm', metres: 1e-3, decimals: 1 },
  length: { symbol: 'm', metres: 1, decimals: 3 },
};
const IMPERIAL = {
  size: { symbol: 'in', metres: 0.0254, decimals: 2 },
  length: { symbol: 'ft', metres: 0.3048, decimals: 3 },
};

const inUnits = (valueM: number, { metres, decimals }: Scale): number =>
  Number((valueM / metres).toFixed(decimals));

export class Measures {
  private readonly scales: { size: Scale; length: Scale };

  constructor(isImperial: boolean) {
    this.scales = isImperial ? IMPERIAL : METRIC;
  }

  /** The size that its text will be read as. */
  roundedSizeM(sizeM: number): number {
    return inUnits(sizeM, this.scales.size) * this.scales.size.metres;
  }

  /** With one more decimal than a rounded size, so that half of one is exact. */
  size(sizeM: number): string {
    const { size } = this.scales;
    return `${inUnits(sizeM, { ...size, decimals: size.decimals + 1 })} ${size.symbol}`;
  }

  length(lengthM: number): string {
    return `${inUnits(lengthM, this.scales.length)} ${this.scales.length.symbol}`;
  }

  section({ diameter_m, width_m, height_m }: Shape): Record<string, string> {
    if (width_m === null || height_m === null) return { diameter: this.size(diameter_m as number) };
    return { width: this.size(width_m), height: this.size(height_m) };
  }
}
