import { convert, InputError, type NumberStyle, quote, readQuantity } from '#input';
import type { ValueRules } from '../registry/parameters.js';
import { typedNumber } from './value.js';

export const isBare = (value: unknown): boolean =>
  typeof value === 'number' || (typeof value === 'string' && /\p{N}$/u.test(value));

/**
 * A bare number is in SI units, but `[10, 20, 30 ft]` reads as feet throughout. Valid values are refused
 * when they rise as typed but fall at the end as read. A slight fall, as in `[0.2, 0.305, 12 in]`, is no sign.
 */
export function checkTrailingUnit(parameter: ValueRules, values: unknown[], style?: NumberStyle): void {
  const last = values.at(-1);
  if (parameter.kind !== 'length' || style?.unit || typeof last !== 'string' || isBare(last)) return;
  if (!values.slice(0, -1).every(isBare)) return;
  const typed = values.map((value) => typedNumber(value));
  if (!typed.every((number, index) => index === 0 || number > typed[index - 1])) return;
  const { value, unit } = readQuantity(last, parameter.kind);
  const before = typed[typed.length - 2];
  if (!unit || (before / value) ** 2 <= value / convert(before, unit)) return;
  throw new InputError(
    `Only ${quote(last)} has a unit, so ${before} could be "${before} ${parameter.unit}" or "${before} ${unit.symbol}". Give each number its unit.`,
  );
}
