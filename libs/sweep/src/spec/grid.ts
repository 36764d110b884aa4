import {
  addDecimals,
  at,
  foldName,
  formatCount,
  InputError,
  isRecord,
  IssueList,
  LimitError,
  type NumberStyle,
  parseQuantity,
  readEach,
  readKeys,
} from '#input';
import type { Distribution, ValueRange } from '#model';
import { rangeValues } from '../plan/range-values.js';
import type { Band } from '../registry/bands.js';
import { type ValueRules, parameterOf } from '../registry/parameters.js';
import { readBand, readEdges } from './band.js';
import { isDistribution, readDistribution } from './distribution.js';
import { adviseOnKey, GRID_KEYS, styleOfKey } from './keys.js';
import { readRange } from './range.js';
import { checkSoleItem } from './run-together.js';
import { checkTrailingUnit } from './trailing-unit.js';
import { readValue } from './value.js';

/** One value of a parameter: a number, `quarter-wave`, a band, a label, or null for a size that the duct lacks. */
export type Setting = number | string | Band | null;

export type GridEntry = { kind: 'settings'; settings: Setting[] } | ValueRange | Distribution;
export type Grid = Map<string, GridEntry>;

/** Ranges of bands, and ranges inside a list, are written out in the resolved spec. */
const MAX_WRITTEN_OUT = 100_000;

export function readSetting(parameter: ValueRules, value: unknown, style?: NumberStyle): Setting {
  return parameter.kind === 'band' ? readBand(value, style) : readValue(parameter, value, style);
}

/** The entry's value, if it has just one. */
export function soleSetting(entry: GridEntry | undefined): Setting | undefined {
  return entry?.kind === 'settings' && entry.settings.length === 1 ? entry.settings[0] : undefined;
}

function writeOut(range: ValueRange | number, room: number): number[] {
  if (typeof range === 'number') return [range];
  if (range.count > room) {
    throw new LimitError(
      `Ranges of bands, and ranges inside a list, may hold ${formatCount(MAX_WRITTEN_OUT)} values in all. Use fewer, or give the range alone.`,
    );
  }
  const valueAt = rangeValues(range);
  return Array.from({ length: range.count }, (_, index) => valueAt(index));
}

function isRange(parameter: ValueRules, value: unknown): value is Record<string, unknown> {
  if (!isRecord(value)) return false;
  return (
    parameter.kind !== 'band' ||
    Object.keys(value).some((key) => ['count', 'step', 'width'].includes(foldName(key)))
  );
}

/** Bands of one `width`, whose centres run over a range. */
function readBandRange(parameter: ValueRules, value: Record<string, unknown>, room: number): Band[] {
  const widthKey = Object.keys(value).find((key) => foldName(key) === 'width');
  if (widthKey === undefined) {
    throw new InputError(
      'A range of bands runs over their centres and needs a width, as in { from: 1 GHz, to: 6 GHz, step: 1 GHz, width: 100 MHz }.',
    );
  }
  const { [widthKey]: width, ...centres } = value;
  const widthHz = at('width', () => parseQuantity(width, 'frequency'));
  if (widthHz < parameter.min)
    throw new InputError({
      field: 'width',
      message: `A width of ${widthHz} Hz is too narrow. Give it a unit, as in "100 MHz".`,
    });
  return writeOut(readRange(parameter, centres, MAX_WRITTEN_OUT), room).map((centre) =>
    readEdges([addDecimals(centre, -widthHz / 2), addDecimals(centre, widthHz / 2)]),
  );
}

function readList(parameter: ValueRules, items: unknown[], style?: NumberStyle): Setting[] {
  if (items.length === 0)
    throw new InputError('This list is empty. Give at least one value, or remove the key.');
  if (items.length === 1) checkSoleItem(items[0]);
  let room = MAX_WRITTEN_OUT;
  const settings = readEach(items, (item) => {
    if (isDistribution(item)) throw new InputError('A distribution cannot be part of a list. Give it alone.');
    if (!isRange(parameter, item)) return readSetting(parameter, item, style);
    const written =
      parameter.kind === 'band'
        ? readBandRange(parameter, item, room)
        : writeOut(readRange(parameter, item, room), room);
    room -= written.length;
    return written;
  }).flat();
  // Two values say too little about their order.
  if (items.length > 2) checkTrailingUnit(parameter, items, style);
  return settings;
}

export function readEntry(
  parameter: ValueRules,
  value: unknown,
  maxPoints: number,
  style?: NumberStyle,
): GridEntry {
  const listOf = (settings: Setting[]): GridEntry => ({ kind: 'settings', settings });
  if (Array.isArray(value)) return listOf(readList(parameter, value, style));
  if (isDistribution(value) && parameter.kind === 'band')
    throw new InputError('The band cannot be sampled. Give a band, a list or a range.');
  if (!isDistribution(value) && !isRange(parameter, value))
    return listOf([readSetting(parameter, value, style)]);
  if (parameter.kind === 'band')
    return listOf(readBandRange(parameter, value as Record<string, unknown>, MAX_WRITTEN_OUT));
  const entry = isDistribution(value)
    ? readDistribution(parameter, value)
    : readRange(parameter, value, maxPoints);
  return typeof entry === 'number' ? listOf([entry]) : entry;
}

export function readGrid(value: unknown, maxPoints: number, keys = GRID_KEYS, advise = adviseOnKey): Grid {
  const issues = new IssueList();
  const grid: Grid = new Map();
  for (const [key, given] of readKeys(value, keys, issues, advise)) {
    const parameter = parameterOf(key);
    const entry = issues.check(key, () =>
      readEntry(parameter, given, maxPoints, styleOfKey(value as object, parameter)),
    );
    if (entry) grid.set(key, entry);
  }
  issues.throwIfAny();
  return grid;
}
