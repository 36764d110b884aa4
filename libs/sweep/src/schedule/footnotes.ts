// The notes under a schedule spill into its columns, where their words would be read as sizes and lengths.
import { findUnit, type TableRow } from '#input';
import type { Column } from './column.js';
import { splitSize, unitTextOf } from './duct-size.js';
import { firstText, type RowCells } from './row-cells.js';

const NOTES_TITLE = /^(?:\p{L}+ )?(?:notes?|remarks):|^(?:(?:general|schedule) )?(?:notes|remarks)$/iu;
const NOTE_NUMBER = /^\(?\d{1,2}[.)]$/;

/** A size, and not a sentence that starts with one. */
const isSize = (cell = ''): boolean =>
  splitSize(cell)
    ?.sides.map(unitTextOf)
    .every((unit) => !unit || findUnit(unit, 'length')) ?? false;

/** The rows from a title such as `NOTES:` to the next duct, and numbered notes that have no title. */
export function footnotesIn(rows: TableRow[], cells: RowCells, gridHasDistance: boolean): Set<TableRow> {
  function couldBeDuct(row: TableRow): boolean {
    // In a first column of lengths or sizes, a note's number passes for one.
    const isNumbered = /^\d{1,2}\.?$/.test(row.cells[0]) && /^\p{L}{3}/u.test(row.cells[1] ?? '');
    const isOwn = ({ index }: Column): boolean => index > 0 || !isNumbered;
    if (cells.sizes.some((size) => isOwn(size) && isSize(row.cells[size.index]))) return true;
    if (gridHasDistance && cells.sizes.length === 0) return true;
    return cells.distance !== undefined && isOwn(cells.distance) && cells.lengthOf(row) > 0;
  }

  let isUnderTitle = false;
  return new Set(
    rows.filter((row) => {
      const first = firstText(row);
      isUnderTitle = (isUnderTitle || NOTES_TITLE.test(first)) && !couldBeDuct(row);
      return isUnderTitle || (NOTE_NUMBER.test(first) && cells.lacksSize(row) && !couldBeDuct(row));
    }),
  );
}
