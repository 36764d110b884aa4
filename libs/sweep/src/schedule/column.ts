import type { TableRow } from '#input';
import type { Heading } from './headings.js';

export const NOTE_HEADINGS = /^(notes?|comments?|remarks?|description)$/i;
const UNUSED = /^([-–—−]{1,3}|#?n\/?a|n\.a\.?|nan|<na>|null|none)$/i;

export interface Column extends Heading {
  index: number;
  /** As typed, on one line. */
  heading: string;
}

/** What the grid gives to a row that leaves it out. */
export interface GridGives {
  distance: boolean;
  size: boolean;
}

/** The cell of a parameter's column; empty also where a mark such as `-` or `NaN` says that it is unused. */
export function valueIn({ cells }: TableRow, { index }: Column): string {
  const cell = cells[index] ?? '';
  return cell.length <= 4 && UNUSED.test(cell) ? '' : cell;
}

/** Under the spec's own word for a length, its rules hold: a bare number is in metres, and 0 is an error. */
export const isScheduleLength = ({ key, name }: Column): boolean =>
  key === 'distance' && !name.startsWith(key);
