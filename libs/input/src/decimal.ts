/** `digits`·10^`exponent`, kept as text so that scaling it rounds only once. */
export interface Decimal {
  /** A signed whole number. */
  digits: string;
  exponent: number;
}

/** The shortest decimal that reads back as the finite number `value`. */
export function toDecimal(value: number): Decimal {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: whole + fraction, exponent: Number(exponent) - fraction.length };
}

/** The double nearest to `decimal`·`factor`·10^`exponent`, and never −0. */
export function scaleDecimal(decimal: Decimal, factor = 1, exponent = 0): number {
  const digits = factor === 1 ? decimal.digits : BigInt(decimal.digits) * BigInt(factor);
  return Number(`${digits}e${decimal.exponent + exponent}`) + 0;
}

/** a + b as decimals add, so that 0.1 + 0.2 is 0.3. */
export function addDecimals(a: number, b: number): number {
  const terms = [toDecimal(a), toDecimal(b)];
  const exponent = Math.min(terms[0].exponent, terms[1].exponent);
  const [x, y] = terms.map((term) => BigInt(term.digits) * 10n ** BigInt(term.exponent - exponent));
  return scaleDecimal({ digits: String(x + y), exponent });
}
