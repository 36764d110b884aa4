import {
  headingReadings,
  InputError,
  nearestName,
  quote,
  readTable,
  type Table,
  type TableRow,
} from '#input';
import { POINT_KEYS } from '../spec/keys.js';
import { NOTE_HEADINGS } from './column.js';
import { findHeading, isSizeKey, knownHeading, SIZE, unitOfColumn } from './headings.js';

const isNumeric = (cell: string): boolean => /^[-+]?\d/.test(cell);

/** Whether the text heads a parameter's column. */
export function isParameterHeading(text = ''): boolean {
  return (knownHeading(text)?.key ?? 'label') !== 'label';
}

function scoreHeading(text: string): number {
  if (isNumeric(text)) return -0.5;
  // A letter may as well be a row's label.
  if (/^[dhlw]$/i.test(text)) return 0.5;
  const heading = findHeading(text);
  if (heading && !heading.oddUnit && (heading.key !== 'label' || heading.name === 'label')) return 1;
  return heading || nearestName(text, POINT_KEYS.names) ? 0.1 : 0;
}

/** A title is passed over, but not a line such as `band,ism-915`, nor the header of an earlier table. */
function checkTitles({ titles, header }: Table): void {
  const headerKeys = new Set(header.cells.map((cell) => knownHeading(cell)?.key));
  for (const { cells, line } of titles) {
    const setting = cells.find((cell, index) => {
      const [key, next = ''] = [knownHeading(cell)?.key, cells[index + 1]];
      if (key === undefined) return false;
      if (isParameterHeading(next)) return true;
      // In a title block, "Size: A3" is the paper's, and D is a revision.
      if (key === 'label' || /^[dhw]$/i.test(cell) || (key === SIZE && headerKeys.has(SIZE))) return false;
      return (key === SIZE ? /^\d/ : /\d|^(open|closed)$/i).test(next);
    });
    if (setting) {
      throw new InputError({
        field: '',
        line,
        message: `${quote(setting)} stands above the header on line ${header.line}, where it would be passed over. Make it a column, or start the line with #. A list has only one header.`,
      });
    }
  }
}

/** One heading for `Probe` over `Length`, or for `Size (in)` over `W`. */
function underGroup(group: string, heading: string): string {
  if (isParameterHeading(`${group} ${heading}`)) return `${group} ${heading}`;
  const own = knownHeading(heading);
  if (!own || own.unit || !isSizeKey(own.key)) return heading;
  const unit = headingReadings(group).find(({ unit }) => unitOfColumn(unit, own.key))?.unit;
  return unit ? `${heading} (${unit})` : heading;
}

/** The headings of two rows, of which the upper groups the lower; undefined if they are no such pair. */
function stack(upper: TableRow | undefined, lower: TableRow | undefined): string[] | undefined {
  if (!upper || !lower || [...upper.cells, ...lower.cells].some(isNumeric)) return undefined;
  const isTitle = upper.cells.length === 1;
  // Under a whole header, W or L is a row's label.
  const keys = upper.cells.map((cell) => knownHeading(cell)?.key ?? (NOTE_HEADINGS.test(cell) ? cell : ''));
  const isWhole =
    keys.length >= lower.cells.length && keys.every((key, index) => key && keys.indexOf(key) === index);
  if (isTitle || isWhole || lower.cells.filter(Boolean).length < 2 || !lower.cells.some(isParameterHeading))
    return undefined;
  let group = '';
  const headings = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, index) => {
    const [above = '', below = ''] = [upper.cells[index], lower.cells[index]];
    group = below && below !== above ? above || group : '';
    return group ? underGroup(group, below) : below || above;
  });
  const isKept = (above: string, index: number): boolean => {
    const [key = 'label', now = ''] = [knownHeading(above)?.key, knownHeading(headings[index])?.key];
    return key === 'label' || key === now || (key === SIZE && isSizeKey(now));
  };
  return upper.cells.every(isKept) ? headings : undefined;
}

function joinTiers(table: Table): void {
  const { titles, header, rows } = table;
  const below = stack(header, rows[0]);
  const cells = below ?? stack(titles.at(-1), header);
  if (!cells) return;
  const other = (below ? rows.shift() : titles.pop()) as TableRow;
  table.header = { line: header.line, cells, width: Math.max(header.width, other.width) };
}

/** The table in CSV text, with one row of headings even if it had two; null if no row looks like a header. */
export function findTable(text: string): Table | null {
  const table = readTable(text, (cells) => cells.reduce((score, cell) => score + scoreHeading(cell), 0));
  if (table) joinTiers(table);
  return table;
}

export function readScheduleTable(text: string): Table {
  const table = findTable(text);
  if (!table)
    throw new InputError(
      'This list has no header row. Start it with the names of its parameters, as in "label,distance (ft),diameter (in)".',
    );
  checkTitles(table);
  return table;
}
