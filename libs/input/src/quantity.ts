import { type Decimal, scaleDecimal, toDecimal } from './decimal.js';
import { InputError, quote } from './errors.js';
import { spellFractions } from './fraction.js';
import { nearestName } from './names.js';
import { type DecimalMark, splitLength, splitNumber } from './number.js';
import { plainTyping } from './text.js';
import { findUnit, type QuantityKind, type Unit, UNITS } from './units.js';

/** What the surroundings of a value, such as its table, say about it. */
export interface NumberStyle {
  /** The unit of a bare number. */
  unit?: Unit;
  decimalMark?: DecimalMark;
}

export interface Quantity {
  /** In the base unit of its kind. */
  value: number;
  /** Undefined for a bare number. */
  unit: Unit | undefined;
}

function inBaseUnit(decimal: Decimal, unit: Unit | undefined): number {
  const scaled = scaleDecimal(decimal, unit?.factor, unit?.exponent);
  if (!unit?.toDbm) return scaled;
  if (scaled <= 0) throw new InputError(`A power in ${unit.symbol} must be above 0.`);
  return Number((10 * Math.log10(scaled)).toFixed(10)) + 0;
}

/** `value` of `unit`, in the base unit of its kind. */
export function convert(value: number, unit: Unit): number {
  return inBaseUnit(toDecimal(value), unit);
}

/** The unit that `text` names, or an error with the units that would do. */
export function readUnit(text: string, kind: QuantityKind): Unit {
  // Units match in any case, but this spelling has a meaning of its own, 10⁹ times smaller.
  if (text === 'mS/m')
    throw new InputError('"mS/m" is millisiemens, far too little for a metal wall. Write MS/m or S/m.');
  const unit = findUnit(text, kind);
  if (unit) return unit;
  if (kind === 'number') throw new InputError(`This is a plain number, with no unit. Remove ${quote(text)}.`);
  if (kind === 'share') throw new InputError(`${quote(text)} is not a unit of a share. Write 0.5 or 50%.`);
  const nearest = nearestName(
    text,
    UNITS[kind].flatMap(({ spellings }) => spellings.filter(({ length }) => length > 3)),
  );
  const advice = nearest
    ? `Did you mean "${nearest}"?`
    : `Use ${UNITS[kind].map(({ symbol }) => symbol).join(', ')}.`;
  throw new InputError(`${quote(text)} is not a unit of ${kind === 'decibels' ? 'level' : kind}. ${advice}`);
}

/** What to write for text that holds several numbers. Only a table's cell has a decimal mark, and it takes no list. */
function adviseOnSeveral(kind: QuantityKind, { decimalMark }: NumberStyle): string {
  if (!decimalMark)
    return ' For several values, give a list, [1, 2, 3], or a range, { from: 1, to: 3, count: 3 }.';
  return ` A cell holds one value.${kind === 'length' ? ` Write feet and inches as 12' - 6".` : ''}`;
}

function notANumber(value: unknown, kind: QuantityKind, style: NumberStyle): InputError {
  const example =
    kind === 'number' ? '2 or 0.5' : kind === 'share' ? '0.5 or 50%' : `2 or "0.5 ${UNITS[kind][0].symbol}"`;
  const isList = typeof value === 'string' && /\d\D{0,8}[,;: -]\d/.test(value.slice(0, 100));
  return new InputError(
    `Expected a number such as ${example}, but found ${quote(value)}.${isList ? adviseOnSeveral(kind, style) : ''}`,
  );
}

/** `12 ft 6 in`, `12' 6"`, or a drawing's `12' - 6 1/2"`. After a word, a hyphen could as well mark a range. */
const FEET_AND_INCHES =
  /^(\d{1,6}) ?(?:(?:ft\.?|feet|foot) ?|['′’](?: ?- ?| )?)(\d{1,2}(?:[.,]\d{1,2}|\.\d{3,9})?\D+|\d[\d -]*\/ ?\d+\D+)$/i;

function readFeetAndInches(text: string): Quantity | undefined {
  const [, feet, rest] = FEET_AND_INCHES.exec(spellFractions(plainTyping(text))) ?? [];
  const inches = rest === undefined ? null : splitLength(rest);
  const unit = findUnit(inches?.rest ?? '', 'length');
  if (!inches || unit?.symbol !== 'in' || scaleDecimal(inches.decimal) >= 12) return undefined;
  const { digits, exponent } = inches.decimal;
  const total = BigInt(feet) * 12n * 10n ** BigInt(-exponent) + BigInt(digits);
  return { value: inBaseUnit({ digits: String(total), exponent }, unit), unit };
}

/** A number, or text such as `12 in` or `30,5 cm`. */
export function readQuantity(value: unknown, kind: QuantityKind, style: NumberStyle = {}): Quantity {
  let quantity: Quantity;
  if (typeof value === 'number' && Number.isFinite(value)) {
    quantity = { value: style.unit ? convert(value, style.unit) : value + 0, unit: style.unit };
  } else {
    const split = kind === 'length' ? splitLength : splitNumber;
    const parts = typeof value === 'string' ? split(value, style.decimalMark) : null;
    if (!parts) throw notANumber(value, kind, style);
    if (/\p{N}/u.test(parts.rest)) {
      const compound = kind === 'length' ? readFeetAndInches(value as string) : undefined;
      if (compound) return compound;
      throw notANumber(value, kind, style);
    }
    const unit = parts.rest ? readUnit(parts.rest, kind) : style.unit;
    quantity = { value: inBaseUnit(parts.decimal, unit), unit };
  }
  if (!Number.isFinite(quantity.value)) throw new InputError(`${quote(value)} is too large a number.`);
  return quantity;
}

export function parseQuantity(value: unknown, kind: QuantityKind, style?: NumberStyle): number {
  return readQuantity(value, kind, style).value;
}

export function parseInteger(value: unknown, min: number, max: number, wanted = 'a whole number'): number {
  // A whole number has no decimals, so here 1,000 has only one reading.
  const typed =
    typeof value === 'string' && /^[1-9]\d{0,2}(,\d{3})+$/.test(value) ? value.replaceAll(',', '') : value;
  const parts = typeof typed === 'string' ? splitNumber(typed, '.') : null;
  const number = parts && !parts.rest ? scaleDecimal(parts.decimal) : typed;
  if (typeof number === 'number' && Number.isInteger(number) && number >= min && number <= max)
    return number + 0;
  const range = max >= Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new InputError(`Expected ${wanted} ${range}, but found ${quote(value)}.`);
}
