import { InputError, LimitError } from './errors.js';

export interface CsvRow {
  line: number;
  /** Trimmed, and without the empty cells at the end. */
  cells: string[];
  /** The number of cells, the empty ones at the end included. */
  width: number;
}

export const MAX_ROW_LENGTH = 20_000;
const MAX_CELLS = 3_000_000;

/** The offset of the quote that closes the one at `opening`, passing over doubled ones; -1 if there is none. */
function closingQuote(text: string, opening: number): number {
  let quote = text.indexOf('"', opening + 1);
  while (quote !== -1 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote;
}

/** A quote counts only at the start of a cell, so that an inch mark, as in 12", needs no escape. */
function splitQuotedRow(
  text: string,
  start: number,
  delimiter: string,
  line: number,
): { cells: string[]; end: number } {
  const cells: string[] = [];
  for (let offset = start; ; offset++) {
    while (text[offset] === ' ') offset++;
    let quoted = '';
    if (text[offset] === '"') {
      const closing = closingQuote(text, offset);
      if (closing === -1)
        throw new InputError({
          field: '',
          line,
          message: 'A quote opens a cell here and never closes. Close it, or remove it.',
        });
      quoted = text.slice(offset + 1, closing);
      offset = closing + 1;
    }
    const restStart = offset;
    while (offset < text.length && text[offset] !== delimiter && text[offset] !== '\n') offset++;
    const rest = text.slice(restStart, offset);
    if (offset - start > MAX_ROW_LENGTH || (quoted.includes('\n') && rest.trim())) {
      throw new InputError({
        field: '',
        line,
        message: 'A quote opens a cell here that runs on over other rows. Close it, or remove it.',
      });
    }
    cells.push(quoted.replaceAll('""', '"') + rest);
    if (text[offset] !== delimiter) return { cells, end: offset };
  }
}

/** The text of the row that `text` starts with, which is more than a line where a quoted cell has a line break. */
export function firstRowText(text: string, delimiter: string): string {
  return text.slice(0, splitQuotedRow(text, 0, delimiter, 1).end);
}

/** The rows of CSV with line feeds for line ends, leaving out the empty ones. */
export function splitRows(text: string, delimiter: string, firstLine: number): CsvRow[] {
  const rows: CsvRow[] = [];
  let cellCount = 0;
  for (let start = 0, end, line = firstLine; start < text.length; start = end + 1, line++) {
    end = text.indexOf('\n', start);
    if (end === start) continue;
    if (end === -1) end = text.length;
    if (end - start > MAX_ROW_LENGTH)
      throw new LimitError({
        field: '',
        line,
        message: `This row is over ${MAX_ROW_LENGTH} characters long. Start a new line for each row.`,
      });
    const content = text.slice(start, end);
    const quoted = content.includes('"') ? splitQuotedRow(text, start, delimiter, line) : null;
    const cells = (quoted?.cells ?? content.split(delimiter)).map((cell) => cell.trim());
    const width = cells.length;
    // A row takes about as much memory as four cells.
    cellCount += width + 4;
    if (cellCount > MAX_CELLS)
      throw new LimitError({
        field: '',
        line,
        message:
          'The table is too large to read past this line. Split it, or remove the columns that are not needed.',
      });
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) rows.push({ line, cells, width });
    if (quoted && quoted.end > end) {
      line += text.slice(end, quoted.end).split('\n').length - 1;
      end = quoted.end;
    }
  }
  return rows;
}
