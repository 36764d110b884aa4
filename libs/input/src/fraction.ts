import type { Decimal } from './decimal.js';
import { InputError, quote } from './errors.js';
import { plainTyping } from './text.js';

/** ¼ to ¾, ⅐ to ⅞, and the superscript digits that start ¹⁄₁₆. */
const GLYPH = /[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+/g;
const MAY_HOLD_FRACTION = /[/⁄∕¼-¾⅐-⅞]/;
const FRACTION = /^\+?(?:(\d{1,6})(?: +| *- *))?(\d{1,3}) ?\/ ?(\d{1,3})(?![\d/]|[.,]\d) *(.*)$/;
/** More than a double holds, and enough to write a 256th exactly. */
const DECIMALS = 20;

/** Writes `7½` as `7 1/2`. */
export function spellFractions(text: string): string {
  return text
    .replace(GLYPH, (glyph) => ` ${glyph.normalize('NFKC')}`)
    .replace(/[⁄∕]/g, '/')
    .replace(/ +/g, ' ')
    .trim();
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The fraction at the start of `typed`, as in `7 1/2"`, `7-1/2"` or `7½`, and what follows it; null if there is none. */
export function splitFraction(typed: string): { decimal: Decimal; rest: string } | null {
  if (!MAY_HOLD_FRACTION.test(typed)) return null;
  const [, whole, above, below, rest] = FRACTION.exec(spellFractions(plainTyping(typed))) ?? [];
  if (above === undefined) return null;
  const [numerator, denominator] = [Number(above), Number(below)];
  // 11/2 may be 1 1/2 that lost its space, and 10/20 two values.
  if (numerator >= denominator || (whole === undefined && commonDivisor(numerator, denominator) > 1)) {
    throw new InputError(
      `${quote(typed)} is not a plain fraction. Write one as 3/4 or 1 1/2, and several values as a list.`,
    );
  }
  const parts = BigInt(Number(whole ?? 0) * denominator + numerator);
  const digits = String((parts * 10n ** BigInt(DECIMALS)) / BigInt(denominator));
  return { decimal: { digits, exponent: -DECIMALS }, rest };
}
