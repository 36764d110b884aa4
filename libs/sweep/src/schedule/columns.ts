import { at, InputError, IssueList, plainTyping, quote, readUnit, type Table, type TableRow } from '#input';
import { parameterOf } from '../registry/parameters.js';
import { OUTPUT_KEYS } from '../spec/listed-point.js';
import { type Column, type GridGives, NOTE_HEADINGS, valueIn } from './column.js';
import { FEET_AND_INCHES, findHeading, isSizeKey, kindOfKey, labelRank, unitOfColumn } from './headings.js';
import { describeNearMiss } from './near-miss.js';
import { findSizeColumn } from './size-column.js';
import { listOf } from './wording.js';

const DEFAULT_DIAMETER_MM = Math.round(1000 * (parameterOf('diameter').default as number));

/** Whether the table is an export of results, whose rows are all points. */
export const isResultTable = ({ header }: Table): boolean => header.cells.includes('point_index');

/** Of `Mark`, `Name` and the like, the likeliest that is filled in. */
function chooseLabel(columns: Column[], isFilled: (index: number) => boolean): Column | undefined {
  return columns
    .filter(({ key, index }) => key === 'label' && isFilled(index))
    .sort((a, b) => labelRank(a.name) - labelRank(b.name))[0];
}

function findColumns(headings: string[]): Column[] {
  const columns = headings.flatMap((heading, index) => {
    const found = findHeading(heading);
    return found ? { ...found, index, heading } : [];
  });
  const has = (key: string): boolean => columns.some((column) => column.key === key && !column.oddUnit);
  // Beside a lone W, D is the depth.
  const depth = has('width') && !has('height') && columns.find(({ name }) => name === 'd');
  if (depth) depth.key = 'height';
  // Beside a length, LF is a quantity to be priced.
  const hasLength = columns.some(({ key, name }) => key === 'distance' && name !== 'lf');
  return columns.filter(({ name }) => !(hasLength && name === 'lf'));
}

function chooseColumns(found: Column[], isFilled: (index: number) => boolean): Column[] {
  const label = chooseLabel(found, isFilled);
  return found.filter((column) => column === label || (column.key !== 'label' && !column.oddUnit));
}

function describeNoSize(grid: GridGives): string {
  return grid.size
    ? ' No column gives a size, so every duct has that of the grid.'
    : ` No column gives a size, so every duct runs as a round one of ${DEFAULT_DIAMETER_MM} mm, the default. To give sizes, head a column "Size" or "Diameter", or two "Width" and "Height".`;
}

/** The columns that are read. Those that are passed over go to `notices`, unless they are empty or plainly notes. */
export function readColumns(table: Table, grid: GridGives, notices: string[]): Column[] {
  const { header, rows } = table;
  const headings = Array.from({ length: header.width }, (_, index) =>
    (header.cells[index] ?? '').replace(/\s+/g, ' '),
  );
  const isFilled = (index: number): boolean => rows.some(({ cells }) => cells[index]);
  const isOutput = (heading: string): boolean => isResultTable(table) && Boolean(OUTPUT_KEYS.find(heading));
  const found = findColumns(headings.map((heading) => (isOutput(heading) ? '' : heading)));
  let columns = chooseColumns(found, isFilled);
  const isSized = grid.size || found.some(({ key }) => isSizeKey(key));
  const size = isSized ? undefined : findSizeColumn(headings, rows, columns);
  if (size) {
    columns = chooseColumns([...found.filter(({ index }) => index !== size.index), size], isFilled);
    notices.push(
      `The column ${quote(size.heading)} is read as the ducts' size. If it is not, head it "Notes".`,
    );
  }
  const isGiven = (key: string): boolean =>
    columns.some((column) => column.key === key || (isSizeKey(key) && isSizeKey(column.key)));

  function checkUnnamed(index: number): void {
    if (rows.some(({ cells }) => /^[-+.\d]/.test(cells[index] ?? '')))
      throw new InputError(`Column ${index + 1} has values but no heading. Name its parameter.`);
  }

  function checkUnknown(heading: string, index: number): void {
    const odd = found.find((column) => column.index === index);
    if (odd?.oddUnit && !isGiven(odd.key))
      at(odd.key, () => readUnit(odd.oddUnit as string, kindOfKey(odd.key)));
    const nearMiss = odd ? undefined : describeNearMiss(heading, isGiven);
    if (nearMiss) throw new InputError(nearMiss);
  }

  const issues = new IssueList();
  const passed: string[] = [];
  headings.forEach((heading, index) => {
    const column = columns.find((each) => each.index === index);
    const twin = columns.find(({ key }) => key === column?.key);
    if (twin && twin !== column) {
      issues.add(
        { line: header.line },
        `${twin.key} is given twice, as ${quote(twin.heading)} and as ${quote(heading)}. Keep one column.`,
      );
    }
    if (column || NOTE_HEADINGS.test(heading) || isOutput(heading)) return;
    // pandas and R number the rows so.
    if (index === 0 && heading === '' && rows.every(({ cells }) => /^\d*$/.test(cells[0]))) return;
    issues.check({ line: header.line }, () => (heading ? checkUnknown(heading, index) : checkUnnamed(index)));
    if (isFilled(index)) passed.push(heading ? quote(heading) : `number ${index + 1}`);
  });
  issues.throwIfAny();
  if (passed.length === 0) return columns;
  if (columns.every(({ key }) => key === 'label')) {
    throw new InputError({
      field: '',
      line: header.line,
      message: `No parameter is named by ${listOf(passed, String)}. Use headings such as "distance (ft)", "diameter (in)" or "size".`,
    });
  }
  notices.push(
    (passed.length === 1 ? `The column ${passed[0]} is` : `The columns ${listOf(passed, String)} are`) +
      ` passed over.${isGiven('diameter') ? '' : describeNoSize(grid)}`,
  );
  return columns;
}

/** Takes the units from the row under the header, if it holds units and they suit their columns. */
export function takeUnits(columns: Column[], row: TableRow | undefined): boolean {
  const given = columns.flatMap((column) => {
    const cell = row && column.key !== 'label' ? plainTyping(valueIn(row, column)) : '';
    const text = cell === column.heading ? '' : cell.replace(/^[([](.*)[)\]]$/, '$1').replace(/^-+$/, '');
    return text ? { column, text, unit: unitOfColumn(text, column.key) } : [];
  });
  if (given.length === 0 || given.some(({ column, unit }) => !unit || (column.unit ?? unit) !== unit))
    return false;
  for (const { column, text, unit } of given) {
    column.unit = unit;
    column.isFeetAndInches ||= FEET_AND_INCHES.test(text);
  }
  return true;
}
