import { type DecimalMark, parseQuantity, type TableRow } from '#input';
import { type Column, valueIn } from './column.js';
import { isSizeKey } from './headings.js';

export const firstText = ({ cells }: TableRow): string => cells.find(Boolean) ?? '';

/** What a row shows, before it is known to be a duct. */
export class RowCells {
  readonly label: Column | undefined;
  readonly distance: Column | undefined;
  readonly values: Column[];
  /** Those that some row fills in. */
  readonly sizes: Column[];

  constructor(
    rows: TableRow[],
    columns: Column[],
    private readonly decimalMark: DecimalMark,
  ) {
    this.label = columns.find(({ key }) => key === 'label');
    this.distance = columns.find(({ key }) => key === 'distance');
    this.values = columns.filter(({ key }) => key !== 'label');
    this.sizes = columns.filter(({ key, index }) => isSizeKey(key) && rows.some(({ cells }) => cells[index]));
  }

  labelOf({ cells }: TableRow): string {
    return (this.label && cells[this.label.index]) ?? '';
  }

  hasValues({ cells }: TableRow): boolean {
    return this.values.some(({ index }) => cells[index]);
  }

  lacksSize({ cells }: TableRow): boolean {
    return (
      this.sizes.length > 0 &&
      !this.sizes.some(({ index }) => /^\D{0,5}\p{N}[^:]*$/u.test(cells[index] ?? ''))
    );
  }

  /** 0 for an empty cell, and NaN for a bad one. */
  lengthOf(row: TableRow): number {
    const { distance, decimalMark } = this;
    const cell = distance && valueIn(row, distance);
    try {
      return cell ? parseQuantity(cell, 'length', { unit: distance.unit, decimalMark }) : 0;
    } catch {
      return NaN;
    }
  }
}
