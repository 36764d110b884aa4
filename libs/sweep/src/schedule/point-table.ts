import { decimalMarkOf, InputError, IssueList, type TableRow } from '#input';
import { checkListLength } from '../spec/limits.js';
import type { PointSettings } from '../spec/listed-point.js';
import { settleBareLengths } from './bare-lengths.js';
import { type Column, isResultTable, readColumns, takeUnits } from './columns.js';
import { readScheduleTable } from './header.js';
import { ductRows, type GridGives } from './other-rows.js';
import { rowReader } from './row-point.js';
import { splitOffNotices } from './sheet-choice.js';
import { linesOf } from './wording.js';

/** A cell of a line that is drawn across the table. */
const RULE = /^[-–—=_]*$/;

/** A plan drops a repeated point, and in a schedule that is a duct of its own. */
function repeatsAmong(rows: TableRow[], columns: Column[]): TableRow[] {
  const seen = new Set<string>();
  return rows.filter(
    ({ cells }) => seen.size === seen.add(columns.map(({ index }) => cells[index]).join('\n')).size,
  );
}

/** The points of CSV text, each with its line. */
export function readPointTable(
  source: string,
  grid: GridGives,
): { points: PointSettings[]; lines: number[]; notices: string[] } {
  const { text, notices } = splitOffNotices(source);
  const table = readScheduleTable(text);
  table.rows = table.rows.filter(({ cells }) => !cells.every((cell) => RULE.test(cell)));
  const columns = readColumns(table, notices);
  if (takeUnits(columns, table.rows[0])) table.rows.shift();
  checkListLength(table.rows.length);
  const decimalMark = decimalMarkOf(
    table,
    columns.filter(({ key }) => key !== 'label').map(({ index }) => index),
  );
  const rows = isResultTable(table) ? table.rows : ductRows(table, columns, grid, decimalMark, notices);
  if (rows.length === 0)
    throw new InputError({
      field: '',
      line: table.header.line,
      message: 'There are no points under this header. Add a row for each.',
    });

  const issues = new IssueList();
  // A row that is no wider than the header was not pushed along.
  for (const { problem, width, line } of rows)
    if (problem && width > table.header.width) issues.add({ line }, problem);
  issues.throwIfAny();
  settleBareLengths(columns, rows, decimalMark, notices);
  const ovals: TableRow[] = [];
  const readRow = rowReader(columns, decimalMark, ovals);
  const points = rows.map((row) => issues.check({ line: row.line }, () => readRow(row)));
  issues.throwIfAny();

  if (ovals.length > 0)
    notices.push(`A flat-oval duct is taken as a rectangle of its width and height: ${linesOf(ovals)}.`);
  const repeats = repeatsAmong(rows, columns);
  if (repeats.length > 0)
    notices.push(`A row that repeats an earlier one, label and all, is not run again: ${linesOf(repeats)}.`);
  return { points: points as PointSettings[], lines: rows.map(({ line }) => line), notices };
}
