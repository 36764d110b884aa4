// Where no heading names a size, a column may hold one all the same.
import { findUnit, headingReadings, plainTyping, type TableRow } from '#input';
import { type Column, NOTE_HEADINGS, valueIn } from './column.js';
import { splitSize, unitTextOf, withoutRoundMark } from './duct-size.js';
import { foldHeading, SIZE, unitOfColumn, withoutQualifiers } from './headings.js';

function asSizeColumn(heading: string, index: number): Column {
  const readings = headingReadings(withoutQualifiers(heading));
  const withUnit = readings.find(({ unit }) => unitOfColumn(unit, SIZE));
  const unit = withUnit && unitOfColumn(withUnit.unit, SIZE);
  return { key: SIZE, name: foldHeading((withUnit ?? readings[0]).name), unit, index, heading };
}

/** `300x200` or `Ø250`, which a bare `250` is not. */
function isWrittenAsSize(cell: string): boolean {
  const size = splitSize(cell);
  return size !== undefined && (size.sides.length === 2 || withoutRoundMark(cell) !== cell);
}

const hasLengthUnit = (cell: string): boolean =>
  findUnit(unitTextOf(plainTyping(cell)), 'length') !== undefined;

/** An inside diameter, Revit's `Free Size`, or the only column that is written as sizes are. */
export function findSizeColumn(headings: string[], rows: TableRow[], read: Column[]): Column | undefined {
  const distance = read.find(({ key }) => key === 'distance');
  const ducts = distance ? rows.filter((row) => /^[.,]?\d/.test(valueIn(row, distance))) : rows;
  const holds = (column: Column, isWanted: (cell: string) => boolean): boolean => {
    // A total's title may stand in any column.
    const cells = ducts
      .map((row) => valueIn(row, column))
      .filter((cell) => /^[^:]*\d[^:]*$/.test(cell.slice(0, 100)));
    return cells.length > 0 && cells.every(isWanted);
  };
  // A duct may be named after its size, but Section and I.D. are as likely to head the size itself.
  const isFree = ({ heading, index }: Column): boolean =>
    /^(section|i\.d\.?)$/i.test(heading) ||
    (heading !== '' && !NOTE_HEADINGS.test(heading) && !read.some((column) => column.index === index));
  const free = headings.map(asSizeColumn).filter(isFree);
  const isOverUnit = (column: Column): boolean =>
    rows.length > 0 && findUnit(valueIn(rows[0], column).replace(/[()[\]]/g, ''), 'length') !== undefined;
  const inside = free.find(
    (column) => column.name === 'id' && (column.unit ?? (isOverUnit(column) || holds(column, hasLengthUnit))),
  );
  const named = inside ?? free.find(({ name }) => name === 'freesize');
  if (named) return named;
  // 12/5 alone is as likely a date as an oval.
  const written = free.filter(
    (column) => holds(column, isWrittenAsSize) && !holds(column, (cell) => /^\d+\/\d+$/.test(cell)),
  );
  return written.length === 1 ? written[0] : undefined;
}
