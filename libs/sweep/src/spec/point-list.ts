import { InputError, type InputIssue, quote, readEach } from '#input';
import { checkListLength } from './limits.js';
import { type PointSettings, readPointObject } from './listed-point.js';
import { readPointTable } from './point-table.js';

export interface PointList {
  points: PointSettings[];
  /** What was guessed or passed over. */
  notices?: string[];
  /** Where a point's key stands in the input, for messages. */
  placeOf(index: number, key: string): Omit<InputIssue, 'message'>;
}

/** CSV text has a header and a row, so a single line can only be a file's name. */
export function isPath(value: unknown): value is string {
  return typeof value === 'string' && value.trim() !== '' && !/[\r\n]/.test(value);
}

/** A spec's `points`: a list of objects, or CSV text. */
export function readPointList(value: unknown): PointList {
  if (isPath(value)) {
    throw new InputError(
      `${quote(value)} looks like a file's name, and only the ductsweep command can read your files. Put the CSV text itself here, or a list of points.`,
    );
  }
  if (typeof value === 'string') {
    const { points, lines } = readPointTable(value);
    return { points, placeOf: (index, key) => ({ field: `points.${key}`, line: lines[index] }) };
  }
  if (!Array.isArray(value) || value.length === 0) {
    throw new InputError(
      `Expected a list of points, as in [{ label: A, distance: 12 m }], or CSV text, but found ${quote(value)}.`,
    );
  }
  checkListLength(value.length);
  return {
    points: readEach(value, readPointObject),
    placeOf: (index, key) => ({ field: `points[${index}].${key}` }),
  };
}
