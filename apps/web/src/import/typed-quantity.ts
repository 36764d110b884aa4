import { InputError, type InputIssue, parseQuantity, type QuantityKind } from '#input';
import { formatNumber } from '../text/format.js';

/** A typed value from 0 to `most`, or what is wrong with it. An empty field has neither. */
export function readTyped(
  text: string,
  kind: QuantityKind,
  most: number,
  unit: string,
): { value?: number; issues: InputIssue[] } {
  if (text.trim() === '') return { issues: [] };
  try {
    const value = parseQuantity(text, kind);
    if (value >= 0 && value <= most) return { value, issues: [] };
    throw new InputError(`Give from 0 to ${formatNumber(most, 6)} ${unit}.`);
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues };
    throw error;
  }
}
