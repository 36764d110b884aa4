import {
  at,
  decimalMarkOf,
  findUnit,
  headingReadings,
  InputError,
  IssueList,
  nearestName,
  type NumberStyle,
  type QuantityKind,
  quote,
  readTable,
  readUnit,
  type Table,
  type TableRow,
  type Unit,
  UNITS,
  unitsInRow,
} from '#input';
import { parameterOf } from '../registry/parameters.js';
import { POINT_KEYS } from './keys.js';
import { checkListLength } from './limits.js';
import { OUTPUT_KEYS, type PointSettings, readPointEntries } from './listed-point.js';
import { kindOf } from './value.js';

const LABEL_HEADINGS = /^(name|id|run|tag)$/i;
const NOTE_HEADINGS = /^(notes?|comments?|remarks?|description)$/i;
const NO_UNIT = /^(|-|–|1)$/;

interface Column {
  index: number;
  key: string;
  unit?: Unit;
}

function kindOfKey(key: string): QuantityKind {
  return key === 'label' ? 'number' : key.startsWith('band') ? 'frequency' : kindOf(parameterOf(key));
}

/** The parameter that a heading names, and the text that should be its unit. */
function findHeading(heading: string): { key: string; unitText: string } | undefined {
  for (const { name, unit } of headingReadings(heading.replace(/^#\s*/, ''))) {
    const key = POINT_KEYS.find(name);
    if (!key) continue;
    // A column's own name, such as distance_m, ends in its unit.
    const namesUnit = unit === '' && name.replace(/[^a-z]/gi, '').length > key.replaceAll('_', '').length;
    return { key, unitText: namesUnit ? (UNITS[kindOfKey(key)][0]?.symbol ?? '') : unit };
  }
  return undefined;
}

function scoreHeading(heading: string): number {
  const found = findHeading(heading);
  if (found) return NO_UNIT.test(found.unitText) || findUnit(found.unitText, kindOfKey(found.key)) ? 1 : 0.1;
  if (/^[-+]?\d/.test(heading)) return -0.5;
  return LABEL_HEADINGS.test(heading) || nearestName(heading, POINT_KEYS.names) ? 0.1 : 0;
}

/** A title is passed over, but not a line such as `band,ism-915`, nor the header of an earlier table. */
function checkTitles({ titles, header }: Table): void {
  const isHeading = (cell = ''): boolean => scoreHeading(cell) === 1;
  for (const { cells, line } of titles) {
    const setting = cells.find(
      (cell, index) =>
        isHeading(cell.replace(/:$/, '')) &&
        (isHeading(cells[index + 1]) ||
          (findHeading(cell)?.key !== 'label' && /\d|^(open|closed)$/i.test(cells[index + 1] ?? ''))),
    );
    if (setting) {
      throw new InputError({
        field: '',
        line,
        message: `${quote(setting)} stands above the header on line ${header.line}, where it would be passed over. Make it a column, or start the line with #.`,
      });
    }
  }
}

function readColumns({ header, rows }: Table): Column[] {
  const issues = new IssueList();
  const columns: Column[] = [];
  const isResultTable = header.cells.includes('point_index');
  header.cells.forEach((heading, index) => {
    if (NOTE_HEADINGS.test(heading) || (isResultTable && OUTPUT_KEYS.find(heading))) return;
    // An unnamed column is harmless if it is empty, or numbers the rows as pandas and R do.
    const isFiller = ({ cells }: TableRow): boolean =>
      !cells[index] || (index === 0 && /^\d+$/.test(cells[0]));
    if (heading === '' && rows.every(isFiller)) return;
    issues.check({ line: header.line }, () => {
      if (heading === '')
        throw new InputError(`Column ${index + 1} has values but no heading. Name its parameter.`);
      const found = LABEL_HEADINGS.test(heading) ? { key: 'label', unitText: '' } : findHeading(heading);
      if (!found)
        throw new InputError(
          `${POINT_KEYS.describeUnknown(headingReadings(heading)[0].name)} A column headed "notes" is passed over.`,
        );
      const { key, unitText } = found;
      const twin = columns.find((column) => column.key === key);
      if (twin)
        throw new InputError(
          `${key} is given twice, as ${quote(header.cells[twin.index])} and as ${quote(heading)}. Keep one column.`,
        );
      columns.push({
        index,
        key,
        unit: NO_UNIT.test(unitText) ? undefined : at(key, () => readUnit(unitText, kindOfKey(key))),
      });
    });
  });
  issues.throwIfAny();
  return columns;
}

/** Takes the units from the row under the header, if it holds units and they suit their columns. */
function takeUnits(columns: Column[], row: TableRow | undefined): boolean {
  const texts = unitsInRow(row);
  const units = columns.map(({ index, key }) => findUnit(texts?.[index] ?? '', kindOfKey(key)));
  if (
    !texts ||
    columns.some(
      ({ index, unit }, place) => texts[index] && (!units[place] || (unit && unit !== units[place])),
    )
  )
    return false;
  columns.forEach((column, place) => (column.unit ??= units[place]));
  return true;
}

/** The points of CSV text, each with its line. */
export function readPointTable(text: string): { points: PointSettings[]; lines: number[] } {
  const table = readTable(text, (cells) => cells.reduce((score, cell) => score + scoreHeading(cell), 0));
  if (!table)
    throw new InputError(
      'This list has no header row. Start it with the names of its parameters, as in "label,distance (ft),diameter (in)".',
    );
  checkTitles(table);
  const columns = readColumns(table);
  const { rows } = table;
  if (takeUnits(columns, rows[0])) rows.shift();
  if (rows.length === 0)
    throw new InputError({
      field: '',
      line: table.header.line,
      message: 'There are no points under this header. Add a row for each.',
    });
  checkListLength(rows.length);
  const decimalMark = decimalMarkOf(
    table,
    columns.filter(({ key }) => key !== 'label').map(({ index }) => index),
  );
  const styles = new Map<string, NumberStyle>(columns.map(({ key, unit }) => [key, { unit, decimalMark }]));
  const issues = new IssueList();
  const points = rows.map((row) =>
    issues.check({ line: row.line }, () => {
      if (row.problem) throw new InputError(row.problem);
      const entries = new Map<string, unknown>();
      for (const { index, key } of columns) if (row.cells[index]) entries.set(key, row.cells[index]);
      return readPointEntries(entries, (key) => styles.get(key));
    }),
  );
  issues.throwIfAny();
  return { points: points as PointSettings[], lines: rows.map(({ line }) => line) };
}
