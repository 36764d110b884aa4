import { type CsvRow, firstRowText, MAX_ROW_LENGTH, splitRows } from './csv-rows.js';
import { InputError, quote } from './errors.js';
import { type DecimalMark, evidentMark } from './number.js';
import { normalizeText, plainTyping } from './text.js';
import { findUnit, type QuantityKind, UNITS } from './units.js';

export interface TableRow extends CsvRow {
  /** Why the cells cannot be trusted to lie under their headings. */
  problem?: string;
}

export interface Table {
  /** The rows above the header, without comments. */
  titles: TableRow[];
  header: TableRow;
  /** The rows under the header, without empty rows and comments. */
  rows: TableRow[];
  delimiter: string;
}

const DELIMITERS = ['\t', ';', ',', '|'];
const MAX_TITLE_LINES = 200;
const MAX_TITLE_ROW_LINES = 20;
const MAX_HEADINGS = 200;
/** Not #12, which is a label, nor #REF!, which is a spreadsheet's error. */
const COMMENT = /^#(\s|$|[A-Z]?[a-z])/;

/** The row at the start of `text`, and its own text. */
function firstRow(
  text: string,
  delimiter: string,
  line: number,
): { row: TableRow; text: string } | undefined {
  try {
    const own = firstRowText(text, delimiter);
    const [row] = splitRows(own, delimiter, line);
    return row && { row, text: own };
  } catch (error) {
    // A title may well have a stray quote.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** An unquoted decimal comma pushes a row's cells to the right, even if only its last, empty one falls off. */
function markOverlongRows({ header, rows, delimiter }: Table): void {
  const usualWidth = rows.reduce(
    (least, { width }) => Math.min(least, Math.max(width, header.width)),
    Infinity,
  );
  for (const row of rows) {
    if (row.width <= header.cells.length) continue;
    const mayBeSplit =
      delimiter === ',' &&
      row.cells.some(
        (cell, index) => /^-?\d+$/.test(cell) && /^\d+(?![\d.])/.test(row.cells[index + 1] ?? ''),
      );
    if (row.cells.length > header.cells.length || (mayBeSplit && row.width > usualWidth)) {
      const advice = mayBeSplit
        ? 'Write decimals with a point, or separate the cells with semicolons.'
        : `Put quotes round a cell that holds ${quote(delimiter)}, or add a heading.`;
      row.problem = `This row has ${row.width} cells, but the header has ${header.cells.length}. ${advice}`;
    }
  }
}

/**
 * Reads CSV with commas, semicolons or tabs. The header is the line near the top, below any title,
 * that `scoreHeader` rates highest; null if it rates every line 0.
 */
export function readTable(source: string, scoreHeader: (cells: string[]) => number): Table | null {
  const text = normalizeText(source);
  let best: { score: number; header: TableRow; delimiter: string; end: number; rowsLine: number } | undefined;
  let end = 0;
  const top = text.split('\n', MAX_TITLE_LINES);
  for (const [index, line] of top.entries()) {
    const start = end;
    end += line.length + 1;
    if (line.length > MAX_ROW_LENGTH) continue;
    const ahead = text.slice(start, start + MAX_ROW_LENGTH);
    const readings = DELIMITERS.map((delimiter) => ({ delimiter, ...firstRow(ahead, delimiter, index + 1) }));
    const present = readings.filter(({ delimiter, text = line }) => text.includes(delimiter));
    // A table of one column has no delimiter, and its commas are decimal ones.
    const tried = present.length > 0 ? present : readings.filter(({ delimiter }) => delimiter === ';');
    for (const { delimiter, row: header, text: own = '' } of tried) {
      if (!header || header.cells.length > MAX_HEADINGS) continue;
      // A comment may list the columns, and then the header itself must win.
      const score = scoreHeader(header.cells) * (/^[#!]/.test(line) ? 0.99 : 1);
      const rowsLine = header.line + own.split('\n').length;
      if (score > (best?.score ?? 0))
        best = { score, header, delimiter, end: start + own.length + 1, rowsLine };
    }
  }
  if (!best) return null;
  const { header, delimiter } = best;
  const rows = splitRows(text.slice(best.end), delimiter, best.rowsLine).filter(
    ({ cells }) => cells.length > 1 || !COMMENT.test(cells[0]),
  );
  const titles: TableRow[] = [];
  for (let index = 0; index < header.line - 1; index++) {
    if (/^[#!]/.test(top[index])) continue;
    const ahead = top.slice(index, Math.min(index + MAX_TITLE_ROW_LINES, header.line - 1)).join('\n');
    const title = firstRow(ahead, delimiter, index + 1);
    if (!title) continue;
    titles.push(title.row);
    index += title.text.split('\n').length - 1;
  }
  const table = { titles, header, rows, delimiter };
  markOverlongRows(table);
  return table;
}

/** The decimal mark of a table's numeric `columns`, from the cells that leave no doubt. */
export function decimalMarkOf({ rows, delimiter, header }: Table, columns: readonly number[]): DecimalMark {
  const marks = new Set<string | null>();
  for (const { cells } of rows) for (const column of columns) marks.add(evidentMark(cells[column] ?? ''));
  if (marks.has(',')) return marks.has('.') ? 'unclear' : ',';
  // Spreadsheets write semicolons where the comma is the decimal mark, and there 1.500 may be 1500.
  return delimiter === ';' && header.cells.length > 1 && !marks.has('.') ? 'unclear' : '.';
}

/** The ways to read a heading as a name and a unit: `Distance (ft)`, `distance [ft]`, `distance_ft`, `f/GHz`. */
export function headingReadings(heading: string): { name: string; unit: string }[] {
  const text = plainTyping(heading.slice(0, 100));
  const bracketed = /^(.*?)[ _]*[([] *(?:in +(?=\S))?([^()[\]]*?) *[)\]]$/.exec(text);
  if (bracketed) return [{ name: bracketed[1], unit: bracketed[2] }];
  const splits = [...text.matchAll(/\s+in\s+|[\s_/,]+/g)].reverse();
  return [
    { name: text, unit: '' },
    ...splits.map((split) => ({
      name: text.slice(0, split.index),
      unit: text.slice(split.index + split[0].length),
    })),
  ];
}

/** Each column's unit, or '', if the row holds nothing else, as some put under the header. */
export function unitsInRow(row: TableRow | undefined): string[] | null {
  const isUnit = (text: string): boolean =>
    /^(|deg(rees)?|°|rad(ians)?)$/i.test(text) ||
    Object.keys(UNITS).some((kind) => findUnit(text, kind as QuantityKind));
  const units = row?.cells.map((cell) =>
    plainTyping(cell)
      .replace(/^[([](.*)[)\]]$/, '$1')
      .replace(/^-+$/, ''),
  );
  return units?.every(isUnit) ? units : null;
}
