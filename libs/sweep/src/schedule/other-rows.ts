// Between its ducts, a schedule has rows that are none: group headings, totals, footnotes and the header again.
import { type DecimalMark, InputError, parseQuantity, quote, type Table, type TableRow } from '#input';
import { type Column, NOTE_HEADINGS, valueIn } from './columns.js';
import { isParameterHeading } from './header.js';
import { isSizeKey, SIZE } from './headings.js';
import { listOf } from './wording.js';

const TOTAL_WORD = '(?:(?:grand|sub)[ -]?)?totals?|sum|gesamt(?:summe)?|(?:zwischen)?summe|totale|totaal';
/** `Total`, `Subtotal:` or Revit's `Grand total: 12`. */
const TOTAL = new RegExp(
  `^(?:(?:${TOTAL_WORD})(?: g[eé]n[eé]ral| length)? ?(?:$|[:(=])|(?:grand|sub)[ -]?total)`,
  'i',
);
/** `Level 1 total`, or Revit's `Level 1: 12`. A duct may be named so too. */
const LIKE_TOTAL = new RegExp(`^(?:${TOTAL_WORD})\\b|\\b(?:${TOTAL_WORD}):?$|: \\d+$`, 'i');
/** These may name designs too, so they count as totals only right under one, or with no size. */
const STATISTIC = /^(?:grand )?(?:average|avg|mean|min(?:imum)?|max(?:imum)?|count)\.?:?$/i;
const GROUP = /^(?:(?:level|floor|storey|story|zone|system|building):? \S+|(?:supply|return|exhaust) air)$/i;
const FOOTNOTE = /^[*(]|:|\S+ \S+ \S+ \S|^notes?$|^end\b/i;
/** Each length was rounded before it was shown, and the total was not. */
const SUM_TOLERANCE = 0.01;
/** How many groups back a total may reach, short of the whole table. */
const MOST_GROUPS = 50;

type Kind = 'duct' | 'heading' | 'total' | 'header';

/** What the grid gives to a row that leaves it out. */
export interface GridGives {
  distance: boolean;
  size: boolean;
}

/** `D-7` and `D-12` are of one series. */
const seriesOf = (label: string): string => label.replace(/\d+/g, '0');
const firstText = ({ cells }: TableRow): string => cells.find(Boolean) ?? '';

/** The lengths of the ducts so far, and where their groups began. */
class RunningSums {
  private readonly ducts: TableRow[] = [];
  private readonly sums = [0];
  private readonly starts = [0];

  constructor(private readonly lengthOf: (row: TableRow) => number) {}

  get groupSize(): number {
    return this.ducts.length - (this.starts.at(-1) as number);
  }

  add(row: TableRow): void {
    this.ducts.push(row);
  }

  startGroup(): void {
    if (this.groupSize > 0) this.starts.push(this.ducts.length);
  }

  /** Whether the row's length is that of the last groups together, with at least `fewest` ducts. */
  isSum(row: TableRow, fewest: number): boolean {
    const { ducts, sums } = this;
    // Few tables get here, so lengths are read only now. After a bad one, the sums are of no use.
    for (let sum = sums.at(-1) as number; sums.length <= ducts.length; sums.push(sum))
      if (!Number.isNaN(sum)) sum += this.lengthOf(ducts[sums.length - 1]);
    const total = sums[ducts.length];
    const length = Number.isNaN(total) ? NaN : this.lengthOf(row);
    return [0, ...this.starts.slice(-MOST_GROUPS)].some(
      (start) =>
        ducts.length - start >= fewest && Math.abs(total - sums[start] - length) <= SUM_TOLERANCE * length,
    );
  }
}

class RowSorter {
  private readonly label: Column | undefined;
  private readonly distance: Column | undefined;
  private readonly values: Column[];
  private readonly sizes: Column[];
  private readonly isNote: boolean[];
  private readonly sums: RunningSums;
  private readonly lastValued: number;
  private readonly unlabelled: number;
  private hasOtherRows = false;
  private lastKind: Kind | undefined;
  private series: Set<string> | undefined;
  private readonly headings = new Set<string>();

  constructor(
    private readonly table: Table,
    columns: Column[],
    private readonly grid: GridGives,
    decimalMark: DecimalMark,
  ) {
    this.label = columns.find(({ key }) => key === 'label');
    this.distance = columns.find(({ key }) => key === 'distance');
    this.values = columns.filter(({ key }) => key !== 'label');
    this.sizes = columns.filter(
      ({ key, index }) => isSizeKey(key) && table.rows.some(({ cells }) => cells[index]),
    );
    this.isNote = table.header.cells.map((heading) => NOTE_HEADINGS.test(heading));
    const valued = table.rows.filter((row) => this.hasValues(row));
    this.lastValued = valued.at(-1)?.line ?? 0;
    this.unlabelled = valued.filter((row) => !this.labelOf(row)).length;
    this.sums = new RunningSums((row) => {
      const cell = this.distance && valueIn(row, this.distance);
      try {
        return cell ? parseQuantity(cell, 'length', { unit: this.distance?.unit, decimalMark }) : 0;
      } catch {
        return NaN;
      }
    });
  }

  /** To be asked of each row in turn. */
  kindOf(row: TableRow, index: number): Kind {
    const kind = this.judge(row, this.table.rows[index + 1]);
    if (kind === 'heading') this.headings.add(firstText(row));
    this.lastKind = kind;
    this.hasOtherRows ||= kind !== 'duct';
    if (kind !== 'duct') this.sums.startGroup();
    else this.sums.add(row);
    return kind;
  }

  private labelOf({ cells }: TableRow): string {
    return (this.label && cells[this.label.index]) ?? '';
  }

  private hasValues({ cells }: TableRow): boolean {
    return this.values.some(({ index }) => cells[index]);
  }

  private lacksSize({ cells }: TableRow): boolean {
    return (
      this.sizes.length > 0 &&
      !this.sizes.some(({ index }) => /^\D{0,5}\p{N}[^:]*$/u.test(cells[index] ?? ''))
    );
  }

  private judge(row: TableRow, next: TableRow | undefined): Kind {
    const first = firstText(row);
    if (this.isHeader(row)) return 'header';
    if (this.isTotal(row)) return 'total';
    return this.isHeading(row, first, next) ? 'heading' : 'duct';
  }

  private isHeader({ cells, line }: TableRow): boolean {
    const { header } = this.table;
    if (
      this.values.some(({ index }) => /\d/.test(cells[index] ?? '') && cells[index] !== header.cells[index])
    )
      return false;
    if (this.values.length > 0 && this.values.every(({ index }) => cells[index] === header.cells[index]))
      return true;
    if (!this.values.some(({ index }) => isParameterHeading(cells[index]))) return false;
    if (cells.filter(isParameterHeading).length < 2) return false;
    throw new InputError({
      field: '',
      line,
      message: `A second table starts here, with other headings than line ${header.line}. Put all the ducts under one header.`,
    });
  }

  private isTotal(row: TableRow): boolean {
    const label = this.labelOf(row);
    const lacksSize = this.lacksSize(row);
    const texts = row.cells.filter((cell, index) => cell && !this.isNote[index]);
    // A duct with a name and a size of its own is none, whatever its other cells say.
    const titles = label && !lacksSize ? [label] : [label, texts[0] ?? ''];
    if (titles.some((title) => TOTAL.test(title))) return true;
    if (STATISTIC.test(titles.at(-1) ?? '') && (this.lastKind === 'total' || (lacksSize && !this.grid.size)))
      return true;
    if (
      titles.some((title) => LIKE_TOTAL.test(title)) ||
      (!label && texts.some((text) => TOTAL.test(text)))
    ) {
      const isIncomplete = (lacksSize && !this.grid.size) || (!this.hasValues(row) && !this.grid.distance);
      return isIncomplete || this.sums.isSum(row, lacksSize || !titles.join().includes(':') ? 1 : 2);
    }
    // Revit can leave a total without a title, or give it only its group's name or count.
    const isUnnamed = !label || this.headings.has(label) || label === String(this.sums.groupSize);
    if (lacksSize) return isUnnamed && this.hasValues(row) && this.sums.isSum(row, 1);
    const isLoneBlank = this.label && !label && this.unlabelled === 1 && row.line === this.lastValued;
    return Boolean(isLoneBlank) && this.sums.isSum(row, 2);
  }

  private isHeading(row: TableRow, first: string, next: TableRow | undefined): boolean {
    if (this.lastValued === 0) return false;
    const label = this.labelOf(row);
    const isLone = (): boolean => row.cells.indexOf(first) === row.cells.length - 1;
    if (this.hasValues(row)) {
      // pandas fills a heading's row with NaN.
      if (this.values.every((column) => !valueIn(row, column))) return GROUP.test(label);
      // Revit puts a heading in the first column, whatever that holds.
      const key = this.values.find(({ index }) => index === 0)?.key ?? '';
      if (row.cells.length > 1 || this.table.header.cells.length < 2 || row.line === this.lastValued)
        return false;
      if (key === SIZE && this.distance && !this.grid.distance && next?.cells[0] === first) return true;
      return (key === 'distance' || isSizeKey(key)) && /^(?!dia|dn\b|dn\d)\p{L}{2}/iu.test(first);
    }
    const couldBePoint = this.grid.distance && (this.grid.size || this.sizes.length === 0);
    if (couldBePoint) return isLone() && (!label || GROUP.test(label));
    if (!label || label.endsWith(':')) return true;
    // A duct whose cells were forgotten is an error.
    this.series ??= new Set(
      this.table.rows
        .filter((each) => this.hasValues(each) && !this.lacksSize(each))
        .map((each) => seriesOf(this.labelOf(each))),
    );
    if (!(isLone() || GROUP.test(label)) || this.series.has(seriesOf(label))) return false;
    return row.line < this.lastValued || FOOTNOTE.test(label) || GROUP.test(label) || this.hasOtherRows;
  }
}

/** The rows that are ducts. The others go to `notices`. */
export function ductRows(
  table: Table,
  columns: Column[],
  grid: GridGives,
  decimalMark: DecimalMark,
  notices: string[],
): TableRow[] {
  const sorter = new RowSorter(table, columns, grid, decimalMark);
  const rows: Record<Kind, TableRow[]> = { duct: [], heading: [], total: [], header: [] };
  table.rows.forEach((row, index) => rows[sorter.kindOf(row, index)].push(row));
  const describe = (row: TableRow): string => `${quote(firstText(row))} (line ${row.line})`;
  for (const [passed, one, several] of [
    [rows.heading, 'a heading or a note', 'headings or notes'],
    [rows.total, 'a total', 'totals'],
  ] as const) {
    if (passed.length > 0)
      notices.push(`Passed over as ${passed.length === 1 ? one : several}: ${listOf(passed, describe)}.`);
  }
  return rows.duct;
}
