import {
  at,
  decimalMarkOf,
  InputError,
  IssueList,
  type NumberStyle,
  parseQuantity,
  quote,
  readTable,
  type TableRow,
  unitsInRow,
} from '#input';
import { chooseColumns, HEADER_ADVICE, type Heading, readHeadings } from './csv-headings.js';
import { checkSampleCount } from './fitness.js';
import {
  checkLastNumber,
  cutShort,
  magnitudeOfLevel,
  fromPolar,
  RADIANS_PER_DEGREE,
  type Trace,
} from './trace.js';

/** Analysers put ! before a comment, and END after the numbers. */
const NOT_DATA = /^(!|#\s|end$)/i;

function readCell({ cells }: TableRow, { index, part, frequencyUnit }: Heading, style: NumberStyle): number {
  const cell = cells[index];
  if (!cell) throw new InputError('This cell is empty. Fill it in, or export the file again.');
  if (part === 'frequency') return parseQuantity(cell, 'frequency', { ...style, unit: frequencyUnit });
  if (part === 'decibels') return /^-inf/i.test(cell) ? -Infinity : parseQuantity(cell, 'decibels', style);
  return parseQuantity(cell.replace(/°$/, ''), 'number', style);
}

/** With no unit in the heading, the size of the jumps where the phase wraps round shows it. */
function radiansPerUnit({ words, text }: Heading, phases: number[], notices: string[]): number {
  if (words.some((word) => word.startsWith('deg'))) return RADIANS_PER_DEGREE;
  if (words.some((word) => word.startsWith('rad'))) return 1;
  const wrapsAt = (turn: number): boolean =>
    phases.every((phase) => Math.abs(phase) <= 1.001 * turn) &&
    phases.some((phase, index) => Math.abs(phase - phases[index - 1]) > turn / 2);
  if (wrapsAt(360) || wrapsAt(2 * Math.PI)) {
    const unit = wrapsAt(360) ? 'degrees' : 'radians';
    notices.push(`The column ${quote(text)} has no unit. It is read in ${unit}, from the size of its jumps.`);
    return unit === 'degrees' ? RADIANS_PER_DEGREE : 1;
  }
  throw new InputError(
    `The phase could be in degrees or in radians. Head its column "${text} (deg)" or "${text} (rad)".`,
  );
}

function complexReader(
  first: Heading,
  second: Heading,
  values: number[][],
  notices: string[],
): (a: number, b: number) => { re: number; im: number } {
  if (first.part === 'real') return (re, im) => ({ re, im });
  const scale = radiansPerUnit(
    second,
    values.map((row) => row[2]),
    notices,
  );
  // Only a magnitude in dB can be negative.
  const isInDecibels = first.part === 'decibels' || values.some((row) => row[1] < 0);
  if (first.part === 'magnitude' && (isInDecibels || !first.words.some((word) => word.startsWith('lin')))) {
    const reading = isInDecibels ? 'in dB, since it has negative values' : 'as a plain ratio, not in dB';
    notices.push(`The column ${quote(first.text)} is read ${reading}.`);
  }
  return (size, phase) => fromPolar(isInDecibels ? magnitudeOfLevel(size) : size, phase * scale);
}

/** CSV of frequency with real and imaginary parts, or with a magnitude and a phase. */
export function parseMeasurementCsv(text: string): Trace {
  const table = readTable(text, (cells) => new Set(readHeadings(cells).map(({ part }) => part)).size);
  if (!table)
    throw new InputError(`This is neither a Touchstone file nor CSV with a header row. ${HEADER_ADVICE}`);
  const { header } = table;
  const rows = table.rows.filter(({ cells }) => !NOT_DATA.test(cells[0]));
  const units = unitsInRow(rows[0]);
  if (units) rows.shift();
  const headings = header.cells.map((heading, index) =>
    units?.[index] ? `${heading} (${units[index]})` : heading,
  );
  const columns = at({ line: header.line }, () => chooseColumns(headings));
  checkSampleCount(rows.length);
  const lastRow = rows.at(-1);
  if (!lastRow) throw cutShort(header.line, 'it has no rows under its header');
  if (lastRow.cells.length < rows[0].cells.length && columns.some(({ index }) => !lastRow.cells[index]))
    throw cutShort(lastRow.line, 'its last row is incomplete');
  checkLastNumber(
    text,
    rows.map(({ cells }) => cells.at(-1) ?? ''),
    lastRow.line,
  );

  const style = {
    decimalMark: decimalMarkOf(
      table,
      columns.map(({ index }) => index),
    ),
  };
  const issues = new IssueList();
  const values = rows.map((row) =>
    issues.check({ line: row.line }, () => {
      if (row.problem) throw new InputError(row.problem);
      return columns.map((column) => at(column.text.slice(0, 60), () => readCell(row, column, style)));
    }),
  ) as number[][];
  issues.throwIfAny();
  const { ports } = columns[1];
  const notices = ports && ports !== '21' ? [`The file has no S21, so S${ports} is read in its place.`] : [];
  const toComplex = at({ line: header.line }, () => complexReader(columns[1], columns[2], values, notices));
  const samples = values.map(([frequencyHz, a, b], index) => ({
    frequencyHz,
    ...toComplex(a, b),
    line: rows[index].line,
  }));
  return { samples, format: 'csv', referenceOhm: null, notices };
}
