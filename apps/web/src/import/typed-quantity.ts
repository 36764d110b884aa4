import { convert, InputError, type InputIssue, parseQuantity, type QuantityKind, readUnit } from '#input';
import { formatNumber } from '../text/format.js';

/**
 * A typed value from 0 to `most`, both in base units, or what is wrong with it. An empty field has neither.
 * `symbol` is the unit of a bare number.
 */
export function readTyped(
  text: string,
  kind: QuantityKind,
  most: number,
  symbol: string,
): { value?: number; issues: InputIssue[] } {
  if (text.trim() === '') return { issues: [] };
  const unit = readUnit(symbol, kind);
  try {
    const value = parseQuantity(text, kind, { unit });
    if (value >= 0 && value <= most) return { value, issues: [] };
    throw new InputError(`Give from 0 to ${formatNumber(most / convert(1, unit), 6)} ${symbol}.`);
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues };
    throw error;
  }
}
