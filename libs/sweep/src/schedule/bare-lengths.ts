// Schedules often leave a length's unit to the reader, and it is seldom the metre.
import {
  type DecimalMark,
  findUnit,
  IssueList,
  quote,
  splitLength,
  scaleDecimal,
  type TableRow,
  type Unit,
} from '#input';
import { parameterOf } from '../registry/parameters.js';
import { type Column, isScheduleLength, valueIn } from './column.js';
import { splitSize, unitTextOf, withoutRoundMark } from './duct-size.js';
import { isSizeKey, kindOfKey, SIZE } from './headings.js';

const [METRE, MILLIMETRE, INCH] = ['m', 'mm', 'in'].map((symbol) => findUnit(symbol, 'length') as Unit);
const UNIT_NAMES: Record<string, string> = {
  m: 'metres',
  mm: 'millimetres',
  cm: 'centimetres',
  in: 'inches',
};
const LARGEST_SIZE_M = parameterOf('diameter').bareMax as number;
const LARGEST_SIZE_IN = 144;
const SMALLEST_SIZE_MM = 50;
/** No duct of a building is this many metres long, and no schedule in millimetres stays below it. */
const LONG_RUN = 1000;

interface Cell {
  line: number;
  text: string;
}

/** What a column of lengths shows of its unit. */
interface Survey {
  column: Column;
  /** Those of its heading and cells. */
  units: Set<Unit>;
  /** The first cell with a unit, or rather with one that is not the metre. */
  withUnit?: Cell & { unit: Unit };
  /** The first cell with no unit. Zero needs none. */
  bare?: Cell;
  least: number;
  most: number;
  /** Whether it is written as sizes are, as in `300x200` or `Ø250`. */
  hasSizeMarks: boolean;
}

const isImperial = ({ symbol }: Unit): boolean => ['in', 'ft', 'yd'].includes(symbol);

function survey(column: Column, rows: TableRow[], mark: DecimalMark): Survey {
  const units = new Set(column.unit ? [column.unit] : []);
  const found: Survey = { column, units, least: Infinity, most: 0, hasSizeMarks: column.key === SIZE };
  if (column.unit) return found;
  const issues = new IssueList();
  for (const row of rows) {
    const text = valueIn(row, column);
    const length = column.key === 'diameter' ? withoutRoundMark(text) : text;
    found.hasSizeMarks ||= length !== text;
    for (const side of column.key === SIZE ? (splitSize(text)?.sides ?? []) : [length]) {
      const parts = issues.check({ field: column.key, line: row.line }, () => splitLength(side, mark));
      const unit = parts?.rest ? findUnit(unitTextOf(side), 'length') : undefined;
      if (unit) units.add(unit);
      if (unit && (!found.withUnit || (found.withUnit.unit === METRE && unit !== METRE)))
        found.withUnit = { line: row.line, text, unit };
      const number = parts && !parts.rest ? scaleDecimal(parts.decimal) : 0;
      if (number <= 0) continue;
      found.bare ??= { line: row.line, text };
      [found.least, found.most] = [Math.min(found.least, number), Math.max(found.most, number)];
    }
  }
  return found;
}

/** Undefined where the numbers would do in more than one unit. */
function guessSizeUnit({ least, most }: Survey, others: Unit[]): Unit | undefined {
  const couldBeInches = most <= LARGEST_SIZE_IN;
  if (couldBeInches && others.some(isImperial)) return INCH;
  if (least >= SMALLEST_SIZE_MM && (most >= 2 * SMALLEST_SIZE_MM || others.length > 0)) return MILLIMETRE;
  return couldBeInches && others.length === 0 ? INCH : undefined;
}

const unitsOf = (surveys: Survey[]): Unit[] => [...new Set(surveys.flatMap(({ units }) => [...units]))];
const isBare = ({ bare, units }: Survey): boolean => bare !== undefined && units.size === 0;
const headed = ({ heading }: Column, unit: string): string => quote(`${heading} (${unit})`);

function refuse({ column, bare }: Survey, message: string, issues: IssueList): void {
  issues.add({ field: column.key, line: bare?.line }, `${quote(bare?.text)} has no unit, ${message}`);
}

function adopt({ column, units, withUnit }: Survey, unit: Unit, other: string, notices: string[]): void {
  if (unit !== METRE) units.add((column.unit = unit));
  const state = withUnit ? 'has cells with no unit, which are' : 'has no unit, and is';
  notices.push(
    `The column ${quote(column.heading)} ${state} read in ${UNIT_NAMES[unit.symbol] ?? unit.symbol}. If that is wrong, give its unit, as in ${headed(column, other)}.`,
  );
}

function checkMixed(surveys: Survey[], notices: string[]): void {
  const issues = new IssueList();
  const isAllMetres = unitsOf(surveys).every((unit) => unit === METRE);
  for (const each of surveys) {
    const { column, bare, withUnit, least, most } = each;
    // In metres, both readings agree.
    if (!bare || !withUnit || (isAllMetres && most < LONG_RUN && column.key !== SIZE)) continue;
    // Ø250 can be nothing else, even beside 10"ø.
    if (each.hasSizeMarks && least >= 2 * SMALLEST_SIZE_MM && most > LARGEST_SIZE_IN) {
      adopt(each, MILLIMETRE, 'in', notices);
      continue;
    }
    const unit = /['′’]/.test(withUnit.text) ? 'ft' : withUnit.unit.symbol;
    const advice = `Give every cell its unit, or head the column ${headed(column, unit)}.`;
    refuse(each, `but line ${withUnit.line} has ${quote(withUnit.text)}. ${advice}`, issues);
  }
  issues.throwIfAny();
}

function unitOfBareSize(size: Survey, surveys: Survey[]): Unit | undefined {
  const [shared, ...more] = unitsOf(surveys.filter(({ column }) => isSizeKey(column.key)));
  // A Size may be in other units than the sides beside it.
  const isOwn = size.column.key === SIZE && shared && guessSizeUnit(size, [shared]);
  if (shared && shared !== METRE && more.length === 0) return isOwn || shared;
  const others = unitsOf(surveys);
  const guess = guessSizeUnit(size, others);
  if (size.hasSizeMarks) return guess;
  const isEvident = size.least > LARGEST_SIZE_M && (guess === MILLIMETRE || others.length > 0);
  return isEvident && surveys.some(({ column }) => isScheduleLength(column)) ? guess : undefined;
}

/** A side that this leaves bare is refused when its row is read. */
function settleSizes(surveys: Survey[], notices: string[]): void {
  const issues = new IssueList();
  const sizes = surveys.filter(
    (each) => isSizeKey(each.column.key) && isBare(each) && each.most > LARGEST_SIZE_M,
  );
  // One that is written as sizes are may settle the others.
  for (const size of sizes.sort((a, b) => Number(b.hasSizeMarks) - Number(a.hasSizeMarks))) {
    const unit = unitOfBareSize(size, surveys);
    const advice = `Head the column ${headed(size.column, 'in')}, or with (cm) or (mm).`;
    if (unit) adopt(size, unit, unit === INCH ? 'cm' : 'in', notices);
    else if (size.hasSizeMarks) refuse(size, `and could be in more than one. ${advice}`, issues);
  }
  issues.throwIfAny();
}

/** Gives each column of lengths with no unit the one that it must have, and tells of it. It refuses what stays in doubt. */
export function settleBareLengths(
  columns: Column[],
  rows: TableRow[],
  mark: DecimalMark,
  notices: string[],
): void {
  const surveys = columns
    .filter(({ key }) => kindOfKey(key) === 'length')
    .map((column) => survey(column, rows, mark));
  checkMixed(surveys, notices);
  settleSizes(surveys, notices);
  const beside = unitsOf(surveys).filter((unit) => unit !== METRE);
  for (const each of surveys.filter(isBare)) {
    const isTooLong = isScheduleLength(each.column) && each.most >= LONG_RUN;
    const imperial = each.column.key === 'distance' ? 'ft' : 'in';
    if (isTooLong && beside.includes(MILLIMETRE)) adopt(each, MILLIMETRE, 'm', notices);
    else if (isTooLong || beside.length > 0)
      adopt(each, METRE, beside.some(isImperial) ? imperial : 'mm', notices);
  }
}
