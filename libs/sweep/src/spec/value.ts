import {
  convert,
  foldName,
  InputError,
  nearestName,
  type NumberStyle,
  parseQuantity,
  quote,
  type QuantityKind,
  readQuantity,
  scaleDecimal,
  splitLength,
  UNITS,
} from '#input';
import type { ValueRules, QUARTER_WAVE } from '../registry/parameters.js';

export function kindOf({ kind }: ValueRules): QuantityKind {
  return kind === 'band' ? 'frequency' : kind;
}

/** A number with the parameter's unit, for messages. */
export function formatValue(value: number, { unit }: ValueRules): string {
  const number = Math.abs(value) >= 1e6 ? value.toExponential().replace('+', '') : String(value);
  return unit && unit !== '°' ? `${number} ${unit}` : number + unit;
}

/** The number as it was typed, without its unit. */
export function typedNumber(value: unknown, style: NumberStyle = {}): number {
  const parts = typeof value === 'string' ? splitLength(value, style.decimalMark) : null;
  return parts ? scaleDecimal(parts.decimal) : Number(value);
}

/** The units, likeliest first, that would put `number` near `typical`. */
export function likelyUnits(number: number, kind: QuantityKind, typical: number): string[] {
  if (!(number > 0)) return [];
  return UNITS[kind]
    .slice(1, 4)
    .map((unit) => ({ symbol: unit.symbol, offBy: Math.abs(Math.log10(convert(number, unit) / typical)) }))
    .filter(({ offBy }) => offBy < 1.3)
    .sort((a, b) => a.offBy - b.offBy)
    .filter(({ offBy }, rank) => rank === 0 || (rank === 1 && offBy < 0.35))
    .map(({ symbol }) => symbol);
}

function unitHint(parameter: ValueRules, number: number): string {
  if (parameter.kind === 'share' && number > 1 && number <= 100) return ` Did you mean "${number}%"?`;
  // Otherwise only lengths and powers have units that people leave off.
  const typical = parameter.shape ? 0.3 : parameter.default;
  if (typeof typical !== 'number' || !['length', 'power'].includes(parameter.kind)) return '';
  const guesses = likelyUnits(number, kindOf(parameter), typical).map((symbol) => `"${number} ${symbol}"`);
  return guesses.length > 0 ? ` Did you mean ${guesses.join(' or ')}?` : '';
}

function findWord({ words }: ValueRules, value: unknown): number | typeof QUARTER_WAVE | undefined {
  if (!words || typeof value !== 'string' || !/^\s*[“"]?\p{L}/u.test(value)) return undefined;
  const word = Object.keys(words).find((name) => foldName(name) === foldName(value));
  if (word) return words[word];
  const nearest = nearestName(value, Object.keys(words));
  const advice = nearest
    ? `Did you mean "${nearest}"?`
    : `Give a number, or ${Object.keys(words).join(' or ')}.`;
  throw new InputError(`${quote(value)} is not a number. ${advice}`);
}

/** A number, a quantity or a word, in the parameter's unit, and not yet checked against its range. */
export function parseValue(parameter: ValueRules, value: unknown): number | typeof QUARTER_WAVE {
  return findWord(parameter, value) ?? parseQuantity(value, kindOf(parameter));
}

/** One valid value of any parameter but the band. */
export function readValue(
  parameter: ValueRules,
  value: unknown,
  style?: NumberStyle,
): number | typeof QUARTER_WAVE {
  const word = findWord(parameter, value);
  if (word !== undefined) return word;
  const { min, max, bareMax = max } = parameter;
  const { value: number, unit } = readQuantity(value, kindOf(parameter), style);
  if (number >= min && number <= (unit ? max : bareMax)) return number;
  const shown = formatValue(number, parameter);
  const hint = unitHint(parameter, typedNumber(value, style));
  if (number >= min && number <= max) {
    throw new InputError(
      `A bare number is in ${parameter.unit}, and ${shown} is unlikely.${hint} If it is right, write "${shown}".`,
    );
  }
  const range = `from ${formatValue(min, parameter)} to ${formatValue(max, parameter)}`;
  throw new InputError(`${shown} is out of range: ${parameter.key} runs ${range}.${hint}`);
}

/** A valid value that must be a number, such as the end of a range. */
export function readNumber(parameter: ValueRules, value: unknown, style?: NumberStyle): number {
  const number = readValue(parameter, value, style);
  if (typeof number !== 'number')
    throw new InputError(
      `${number} depends on the band, so it can stand only alone or in a list. Give a length here.`,
    );
  return number;
}

/** A difference between two values, such as a step. One between powers is in dB. */
export function readDifference(parameter: ValueRules, value: unknown, style?: NumberStyle): number {
  if (parameter.kind !== 'power') return parseQuantity(value, kindOf(parameter), style);
  return parseQuantity(typeof value === 'string' ? value.replace(/dbm\s*$/i, 'dB') : value, 'decibels');
}
