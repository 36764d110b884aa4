// A schedule writes feet more loosely than a spec may.
import { plainTyping, spellFractions, type TableRow } from '#input';
import type { Column } from './column.js';
import { LINEAR_FEET } from './headings.js';

const INCHES = String.raw`((?:0?\d|1[01])(?:\.\d+|[ -]\d+/\d+)?)`;
const GROUPED_FEET = /^[1-9]\d{0,2},\d{3}(?=['′’] ?-? ?\d)/;
const NO_INCH_MARK = new RegExp(String.raw`^(\d+) ?['′’] ?-? ?${INCHES}$`);
const NO_FOOT_MARK = new RegExp(String.raw`^(\d+)(?: ?- ?| )${INCHES}["″”]?$`);
const LONGEST_CELL = 40;

function inFull(cell: string, { isFeetAndInches }: Column): string {
  if (cell.length > LONGEST_CELL || /^[\d.]*$/.test(cell)) return cell;
  const text = spellFractions(plainTyping(cell)).replace(GROUPED_FEET, (feet) => feet.replace(',', ''));
  const [, feet, inches] =
    NO_INCH_MARK.exec(text) ?? (isFeetAndInches ? NO_FOOT_MARK.exec(text) : null) ?? [];
  if (feet) return `${feet}' - ${inches}"`;
  const [, number, unit] = /^([\d.,]+) ?(\D+)$/.exec(text) ?? [];
  if (unit && LINEAR_FEET.test(unit)) return `${number} ft`;
  return GROUPED_FEET.test(cell) ? text : cell;
}

/** Rewrites `7'6`, `1,250' - 0"`, `85 LF` and, under `ft-in`, `12-6` as a spec has them. */
export function spellOutFeet(columns: Column[], rows: TableRow[]): void {
  const column = columns.find(({ key }) => key === 'distance');
  if (!column) return;
  for (const { cells } of rows)
    if (cells[column.index]) cells[column.index] = inFull(cells[column.index], column);
}
