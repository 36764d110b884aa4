import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { InputError, quote } from './errors.js';
import { type DecimalMark, evidentMark } from './number.js';
import { normalizeText } from './text.js';

export interface TableRow {
  line: number;
  /** Trimmed, and without the empty cells at the end. */
  cells: string[];
  /** The number of cells, the empty ones at the end included. */
  width: number;
  /** Why the cells cannot be trusted to lie under their headings. */
  problem?: string;
}

export interface Table {
  header: TableRow;
  /** The rows under the header, without empty rows and comments. */
  rows: TableRow[];
  delimiter: string;
}

const DELIMITERS = ['\t', ';', ',', '|'];
const MAX_TITLE_LINES = 200;
const MAX_LINE_LENGTH = 20_000;

function splitRows(text: string, delimiter: string, firstLine: number, onRow: (row: TableRow) => void): void {
  let line = firstLine;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      // An inch mark, as in 12", is not the start of a quoted cell.
      relax_quotes: true,
      on_record: (record: string[], { lines }) => {
        const cells = record.map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'));
        while (cells.at(-1) === '') cells.pop();
        if (cells.length > 0) onRow({ line, cells, width: record.length });
        line = firstLine + lines;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError({
      field: '',
      line,
      message: 'A quote opens a cell here and never closes. Close it, or remove it.',
    });
  }
}

function splitLine(text: string, delimiter: string, line: number): TableRow {
  let found: TableRow = { line, cells: [], width: 0 };
  try {
    splitRows(text, delimiter, line, (row) => (found = row));
  } catch (error) {
    // A title may well have a stray quote.
    if (!(error instanceof InputError)) throw error;
  }
  return found;
}

/** An unquoted decimal comma pushes a row's cells to the right, even if only its last, empty one falls off. */
function markOverlongRows({ header, rows, delimiter }: Table): void {
  const usualWidth = rows.reduce(
    (least, { width }) => Math.min(least, Math.max(width, header.width)),
    Infinity,
  );
  for (const row of rows) {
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
  let best: { score: number; header: TableRow; delimiter: string; end: number } | undefined;
  let end = 0;
  for (const [index, line] of text.split('\n', MAX_TITLE_LINES).entries()) {
    end += line.length + 1;
    if (line.length > MAX_LINE_LENGTH) continue;
    const present = DELIMITERS.filter((delimiter) => line.includes(delimiter));
    // A table of one column has no delimiter, and its commas are decimal ones.
    for (const delimiter of present.length > 0 ? present : [';']) {
      const header = splitLine(line, delimiter, index + 1);
      const score = scoreHeader(header.cells);
      if (score > (best?.score ?? 0)) best = { score, header, delimiter, end };
    }
  }
  if (!best) return null;
  const { header, delimiter } = best;
  const rows: TableRow[] = [];
  splitRows(text.slice(best.end), delimiter, header.line + 1, (row) => {
    // A label such as #12 has cells beside it.
    if (row.cells.length > 1 || !row.cells[0].startsWith('#')) rows.push(row);
  });
  const table = { header, rows, delimiter };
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
  const text = heading.slice(0, 100).trim();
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
