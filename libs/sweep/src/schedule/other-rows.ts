// Between its ducts, a schedule has rows that are none: group headings, totals, footnotes and the header again.
import { type DecimalMark, InputError, quote, type Table, type TableRow } from '#input';
import { type Column, type GridGives, isScheduleLength, valueIn } from './column.js';
import { footnotesIn } from './footnotes.js';
import { isParameterHeading } from './header.js';
import { isSizeKey, SIZE } from './headings.js';
import { firstText, RowCells } from './row-cells.js';
import { Totals } from './totals.js';
import { listOf } from './wording.js';

const GROUP = /^(?:(?:level|floor|storey|story|zone|system|building):? \S+|(?:supply|return|exhaust) air)$/i;
const FOOTNOTE = /^[*(]|:|\S+ \S+ \S+ \S|^notes?$|^end\b/i;

type Kind = 'duct' | 'heading' | 'total' | 'header';

/** `D-7` and `D-12` are of one series. */
const seriesOf = (label: string): string => label.replace(/\d+/g, '0');

class RowSorter {
  /** Ducts that may be totals. */
  readonly inDoubt: TableRow[] = [];
  private readonly totals: Totals;
  private readonly lastValued: number;
  private hasOtherRows = false;
  private series: Set<string> | undefined;

  constructor(
    private readonly table: Table,
    private readonly cells: RowCells,
    private readonly grid: GridGives,
  ) {
    this.totals = new Totals(table, cells, grid);
    this.lastValued = table.rows.filter((row) => cells.hasValues(row)).at(-1)?.line ?? 0;
  }

  /** To be asked of each row in turn. */
  kindOf(row: TableRow, index: number): Kind {
    const next = this.table.rows[index + 1];
    const kind = this.judge(row, next);
    if (kind === 'duct' && this.totals.isInDoubt(row, next)) this.inDoubt.push(row);
    this.totals.see(row, kind);
    this.hasOtherRows ||= kind !== 'duct';
    return kind;
  }

  private judge(row: TableRow, next: TableRow | undefined): Kind {
    if (this.isHeader(row)) return 'header';
    if (this.totals.isTotal(row, next)) return 'total';
    return this.isHeading(row, firstText(row), next) ? 'heading' : 'duct';
  }

  /** Those of the ducts' labels. A row that repeats the label of a bare one above is rather its group's total. */
  private findSeries(): Set<string> {
    const [series, bare] = [new Set<string>(), new Set<string>()];
    for (const row of this.table.rows) {
      const label = this.cells.labelOf(row);
      if (!this.cells.hasValues(row)) bare.add(label);
      else if (!this.cells.lacksSize(row) && !bare.has(label)) series.add(seriesOf(label));
    }
    return series;
  }

  private isHeader({ cells, line }: TableRow): boolean {
    const { header } = this.table;
    if (
      this.cells.values.some(
        ({ index }) => /\d/.test(cells[index] ?? '') && cells[index] !== header.cells[index],
      )
    )
      return false;
    if (
      this.cells.values.length > 0 &&
      this.cells.values.every(({ index }) => cells[index] === header.cells[index])
    )
      return true;
    if (!this.cells.values.some(({ index }) => isParameterHeading(cells[index]))) return false;
    if (cells.filter(isParameterHeading).length < 2) return false;
    throw new InputError({
      field: '',
      line,
      message: `A second table starts here, with other headings than line ${header.line}. Put all the ducts under one header.`,
    });
  }

  private isHeading(row: TableRow, first: string, next: TableRow | undefined): boolean {
    if (this.lastValued === 0) return false;
    const label = this.cells.labelOf(row);
    const isLone = (): boolean => row.cells.indexOf(first) === row.cells.length - 1;
    if (this.cells.hasValues(row)) {
      // pandas fills a heading's row with NaN.
      if (this.cells.values.every((column) => !valueIn(row, column))) return GROUP.test(label);
      // Revit puts a heading in the first column, whatever that holds.
      const key = this.cells.values.find(({ index }) => index === 0)?.key ?? '';
      if (row.cells.length > 1 || this.table.header.cells.length < 2 || row.line === this.lastValued)
        return false;
      if (key === SIZE && this.cells.distance && !this.grid.distance && next?.cells[0] === first) return true;
      return (key === 'distance' || isSizeKey(key)) && /^(?!dia|dn\b|dn\d)\p{L}{2}/iu.test(first);
    }
    const couldBePoint = this.grid.distance && (this.grid.size || this.cells.sizes.length === 0);
    if (couldBePoint) return isLone() && (!label || GROUP.test(label));
    if (!label || label.endsWith(':')) return true;
    // A duct whose cells were forgotten is an error.
    this.series ??= this.findSeries();
    if (!(isLone() || GROUP.test(label)) || this.series.has(seriesOf(label))) return false;
    return row.line < this.lastValued || FOOTNOTE.test(label) || GROUP.test(label) || this.hasOtherRows;
  }
}

/** Revit keeps ducts of no length, between fittings that touch. If all are so, that is left to be an error. */
function withNoLength(ducts: TableRow[], cells: RowCells): Set<TableRow> {
  const { distance } = cells;
  if (!distance || !isScheduleLength(distance)) return new Set();
  const found = ducts.filter((row) => valueIn(row, distance).startsWith('0') && cells.lengthOf(row) === 0);
  return new Set(found.length < ducts.length ? found : []);
}

/** The rows that are ducts. The others go to `notices`. */
export function ductRows(
  table: Table,
  columns: Column[],
  grid: GridGives,
  decimalMark: DecimalMark,
  notices: string[],
): TableRow[] {
  const cells = new RowCells(table.rows, columns, decimalMark);
  const footnotes = footnotesIn(table.rows, cells, grid.distance);
  const body = table.rows.filter((row) => !footnotes.has(row));
  const sorter = new RowSorter({ ...table, rows: body }, cells, grid);
  const rows: Record<Kind, TableRow[]> = { duct: [], heading: [...footnotes], total: [], header: [] };
  body.forEach((row, index) => rows[sorter.kindOf(row, index)].push(row));
  rows.heading.sort((a, b) => a.line - b.line);
  const empty = withNoLength(rows.duct, cells);
  const describe = (row: TableRow): string => `${quote(firstText(row))} (line ${row.line})`;
  for (const [told, verb, one, several] of [
    [rows.heading, 'Passed over', 'a heading or a note', 'headings or notes'],
    [rows.total, 'Passed over', 'a total', 'totals'],
    [[...empty], 'Passed over', 'a duct of no length', 'ducts of no length'],
    [
      sorter.inDoubt,
      'Run',
      "a duct, though it may be a group's total",
      "ducts, though they may be groups' totals",
    ],
  ] as const) {
    if (told.length > 0)
      notices.push(`${verb} as ${told.length === 1 ? one : several}: ${listOf(told, describe)}.`);
  }
  return rows.duct.filter((row) => !empty.has(row));
}
