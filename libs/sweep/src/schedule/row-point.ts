import {
  at,
  type DecimalMark,
  InputError,
  type NumberStyle,
  quote,
  type TableRow,
  withoutFormulaGuard,
} from '#input';
import { parameterOf } from '../registry/parameters.js';
import { DUCT_SIZES } from '../registry/shapes.js';
import { type PointSettings, readPointEntries } from '../spec/listed-point.js';
import { readNumber } from '../spec/value.js';
import { type Column, valueIn } from './column.js';
import { type DuctSize, readSize, withoutRoundMark } from './duct-size.js';
import { SIZE } from './headings.js';

/** A Size is rounded for show, and may be in other units than the Width beside it. */
const SIZE_TOLERANCE = 0.03;

function cellOf(row: TableRow, column: Column): string {
  if (column.key === 'label') return withoutFormulaGuard(row.cells[column.index] ?? '');
  const cell = valueIn(row, column);
  if (cell.startsWith('=')) {
    throw new InputError({
      field: column.key,
      message: `${quote(cell)} is a formula with no result. Open the file in a spreadsheet, and save it again.`,
    });
  }
  return column.key === 'diameter' ? withoutRoundMark(cell) || cell : cell;
}

/** Some programs write 0 for the sides that a duct's shape lacks. */
function dropZeroSides(entries: Map<string, string>, hasSize: boolean): void {
  const isZero = (key: string): boolean => /^0([.,]0+)?\D*$/.test(entries.get(key) ?? '');
  for (const { key, shape } of DUCT_SIZES) {
    if (!isZero(key)) continue;
    const others = DUCT_SIZES.filter((other) => other.shape !== shape);
    if (hasSize || others.some((other) => entries.has(other.key) && !isZero(other.key))) entries.delete(key);
  }
}

/** Fills in the sides that the row's own columns leave out, and checks those that they give. */
function addSize(
  point: PointSettings,
  { sides }: DuctSize,
  column: Column,
  style: NumberStyle,
  cell: string,
): void {
  const keys =
    sides.length === 1 ? ['diameter'] : column.isHeightFirst ? ['height', 'width'] : ['width', 'height'];
  const values = keys.map((key, place) => readNumber(parameterOf(key), sides[place], style));
  for (const { key } of DUCT_SIZES) {
    const [own, fromSize] = [point[key] as number | undefined, values[keys.indexOf(key)]];
    if (own === undefined) point[key] = fromSize;
    else if (!(Math.abs(own - fromSize) <= SIZE_TOLERANCE * own))
      throw new InputError(
        `${quote(cell)} does not agree with the ${key}, ${own} m. Mend one, or keep one column.`,
      );
  }
}

/** Reads one row after another. `ovals` gathers those whose duct is flat-oval. */
export function rowReader(
  columns: Column[],
  decimalMark: DecimalMark,
  ovals: TableRow[],
): (row: TableRow) => PointSettings {
  const styles = new Map<string, NumberStyle>(columns.map(({ key, unit }) => [key, { unit, decimalMark }]));
  const sizeColumn = columns.find(({ key }) => key === SIZE);
  const others = columns.filter((column) => column !== sizeColumn);
  return (row) => {
    const entries = new Map<string, string>();
    for (const column of others) {
      const cell = cellOf(row, column);
      if (cell) entries.set(column.key, cell);
    }
    const cell = sizeColumn ? cellOf(row, sizeColumn) : '';
    dropZeroSides(entries, cell !== '');
    const point = readPointEntries(entries, (key) => styles.get(key));
    if (!sizeColumn || !cell) return point;
    at(SIZE, () => {
      const size = readSize(cell);
      if (size.isOval) ovals.push(row);
      addSize(point, size, sizeColumn, styles.get(SIZE) as NumberStyle, cell);
    });
    return point;
  };
}
