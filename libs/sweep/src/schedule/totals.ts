import type { Table, TableRow } from '#input';
import { type GridGives, NOTE_HEADINGS } from './column.js';
import { firstText, type RowCells } from './row-cells.js';
import { RunningSums } from './running-sums.js';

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

/** Tells totals from ducts. It is to be shown each row in turn, once that row's kind is known. */
export class Totals {
  private readonly sums: RunningSums;
  private readonly headings = new Set<string>();
  private readonly isNote: boolean[];
  /** The last row with values, if it alone has no label. */
  private readonly loneBlank: TableRow | undefined;
  private isUnderTotal = false;

  constructor(
    { header, rows }: Table,
    private readonly cells: RowCells,
    private readonly grid: GridGives,
  ) {
    this.sums = new RunningSums((row) => cells.lengthOf(row));
    this.isNote = header.cells.map((heading) => NOTE_HEADINGS.test(heading));
    const valued = rows.filter((row) => cells.hasValues(row));
    const blank = cells.label && valued.find((row) => !cells.labelOf(row));
    this.loneBlank = blank === valued.at(-1) ? blank : undefined;
  }

  see(row: TableRow, kind: 'duct' | 'heading' | 'total' | 'header'): void {
    if (kind === 'heading') this.headings.add(firstText(row));
    this.isUnderTotal = kind === 'total';
    if (kind === 'duct') this.sums.add(row);
    else this.sums.startGroup();
  }

  isTotal(row: TableRow, next: TableRow | undefined): boolean {
    const { cells, grid, sums } = this;
    const label = cells.labelOf(row);
    const lacksSize = cells.lacksSize(row);
    const texts = row.cells.filter((cell, index) => cell && !this.isNote[index]);
    // A duct with a name and a size of its own is none, whatever its other cells say.
    const titles = label && !lacksSize ? [label] : [label, texts[0] ?? ''];
    if (titles.some((title) => TOTAL.test(title) || this.isCountedFooter(title, row))) return true;
    if (STATISTIC.test(titles.at(-1) ?? '') && (this.isUnderTotal || (lacksSize && !grid.size))) return true;
    if (
      titles.some((title) => LIKE_TOTAL.test(title)) ||
      (!label && texts.some((text) => TOTAL.test(text)))
    ) {
      const isIncomplete = (lacksSize && !grid.size) || (!cells.hasValues(row) && !grid.distance);
      return isIncomplete || sums.isSum(row, lacksSize || !titles.join().includes(':') ? 1 : 2);
    }
    // Revit can leave a total without a title, or give it only its group's name or count.
    const isUnnamed = !label || this.headings.has(label) || label === String(sums.groupSize);
    if (lacksSize) return isUnnamed && cells.hasValues(row) && sums.isSum(row, 1);
    if (isUnnamed && this.standsAsFooter(row, next) && this.addsUp(row)) return true;
    return row === this.loneBlank && sums.isSum(row, 2);
  }

  /** Whether a row that is taken for a duct has a heading's name, or is an unnamed sum that ends a group. */
  isInDoubt(row: TableRow, next: TableRow | undefined): boolean {
    const label = this.cells.labelOf(row);
    if (label) return this.headings.has(label);
    // Under a group's heading, isTotal has settled it. A list that starts with its lengths is not grouped.
    if (this.headings.size > 0 || this.cells.sizes[0]?.index !== 0) return false;
    const [size] = row.cells;
    return size !== next?.cells[0] && this.sums.isSumOfLast(row, ({ cells }) => cells[0] === size);
  }

  private addsUp(row: TableRow): boolean {
    return this.cells.lengthOf(row) > 0 && this.sums.isSum(row, 1);
  }

  /** Revit's `Level 2: 1`, which shows a size too if the group has only one. */
  private isCountedFooter(title: string, row: TableRow): boolean {
    const [, name, count] = /^(.+): (\d+)$/.exec(title) ?? [];
    const { lastDuct, groupSize } = this.sums;
    // Ducts may be numbered so.
    if (!name || !lastDuct || this.cells.labelOf(lastDuct).startsWith(`${name}: `)) return false;
    if (this.headings.has(name)) return groupSize > 0 || this.isUnderTotal;
    return Number(count) === groupSize && this.addsUp(row);
  }

  /** Whether a row with no name of its own is set apart from the ducts of a group that has a heading. */
  private standsAsFooter(row: TableRow, next: TableRow | undefined): boolean {
    const { cells, headings, sums } = this;
    if (headings.size === 0 || !sums.lastDuct) return false;
    if (headings.has(cells.labelOf(row))) return true;
    if (!headings.has(firstText(row)) && !cells.labelOf(sums.lastDuct)) return false;
    const last = sums.lastDuct.cells;
    // A footer shows a size only if its ducts share it.
    if (cells.sizes.some(({ index }) => (row.cells[index] ?? '') !== (last[index] ?? ''))) return false;
    return !next || !cells.lengthOf(next) || cells.lacksSize(next) || LIKE_TOTAL.test(firstText(next));
  }
}
