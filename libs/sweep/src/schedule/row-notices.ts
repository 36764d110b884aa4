// Rows that run, but perhaps not as their author thinks.
import { quote, type TableRow } from '#input';
import type { Column } from './column.js';
import { linesOf } from './wording.js';

const COUNT_HEADING = /^(count|qty\.?|quantity|pcs\.?|no\.? off|anzahl|nombre|quantité|recuento|cantidad)$/i;

/** A plan drops a repeated point, and in a schedule that is a duct of its own. */
export function noticeOfRepeats(rows: TableRow[], columns: Column[]): string[] {
  const seen = new Set<string>();
  const repeats = rows.filter(
    ({ cells }) => seen.size === seen.add(columns.map(({ index }) => cells[index]).join('\n')).size,
  );
  if (repeats.length === 0) return [];
  return [`A row that repeats an earlier one, label and all, is not run again: ${linesOf(repeats)}.`];
}

/** In a schedule that is not itemised, a row holds the summed length of several ducts. */
export function noticeOfCounts(header: TableRow, rows: TableRow[], columns: Column[]): string[] {
  const index = header.cells.findIndex((heading) => COUNT_HEADING.test(heading));
  if (index === -1) return [];
  const heading = header.cells[index];
  // A row that Revit merges from ducts with different marks shows none.
  const mark = /^count$/i.test(heading) ? columns.find(({ name }) => name === 'mark') : undefined;
  const isMarked = ({ cells }: TableRow): boolean =>
    mark !== undefined && /^[^<]/.test(cells[mark.index] ?? '');
  const merged = rows.filter((row) => parseFloat(row.cells[index]) > 1 && !isMarked(row));
  if (merged.length === 0) return [];
  return [
    `${quote(heading)} is above 1 on ${linesOf(merged)}. Each such row runs as one duct of the length shown, which may be the sum of several. In Revit, tick "Itemize every instance" and export again.`,
  ];
}
