import type { ChannelOptions } from '#channel';
import { at, InputError, isRecord, IssueList, parseInteger, quote, readKeys, readText } from '#input';
import type { Band } from '../registry/bands.js';
import type { DuctSpec, MeasurementGrid, SpecContext } from '../types.js';
import { arrangeAxes } from './axes.js';
import { readEdges } from './band.js';
import { completeList } from './complete.js';
import { DEFAULT_SAMPLING, readSampling } from './distribution.js';
import { type Grid, readGrid, soleSetting } from './grid.js';
import { adviseOnKey, SPEC_KEYS } from './keys.js';
import { checkSweepLimits, withDefaults } from './limits.js';
import { readOptions } from './options.js';
import { type PointList, readPointList } from './point-list.js';
import { readTogether } from './together.js';

export const MAX_NAME_LENGTH = 200;
export const MAX_DESCRIPTION_LENGTH = 10_000;
export const PRIORITY = { min: 1, max: 10, default: 5 };
const DEFAULT_NAME = 'sweep';

const NO_LIST: PointList = { points: [{}], placeOf: (_, key) => ({ field: `grid.${key}` }) };

/** The key, in whatever letter case, under which a document holds one of a spec's parts. */
export function keyOf(document: unknown, name: (typeof SPEC_KEYS.names)[number]): string | undefined {
  return isRecord(document) ? Object.keys(document).find((key) => SPEC_KEYS.find(key) === name) : undefined;
}

function readMeasurementId(value: unknown): string {
  return readText(value, MAX_NAME_LENGTH);
}

/** The id of the measurement that a spec names, so that the caller can look it up for resolveSpec. */
export function measurementIdOf(document: unknown): string | null {
  const key = keyOf(document, 'measurement');
  // A malformed id is left for resolveSpec to report, along with the spec's other issues.
  return (
    (key && new IssueList().check('', () => readMeasurementId((document as Record<string, unknown>)[key]))) ||
    null
  );
}

function findMeasurement(value: unknown, measurement: MeasurementGrid | undefined): MeasurementGrid {
  const id = readMeasurementId(value);
  if (!measurement)
    throw new InputError(
      `There is no measurement with the id ${quote(id)}. Upload the file first, and use the id that it gets.`,
    );
  return measurement;
}

/** A sweep against a measurement is computed at the file's own frequencies. */
function adoptFrequencies(
  measurement: MeasurementGrid,
  grid: Grid,
  list: PointList,
  options: ChannelOptions,
): void {
  const issues = new IssueList();
  const band = at('measurement', () =>
    readEdges([`${measurement.band_start_hz} Hz`, `${measurement.band_stop_hz} Hz`]),
  );
  const isOther = (given: unknown): boolean => (given as Band | undefined)?.name !== band.name;
  const advice = `The measurement sets the band, to ${band.name}. Remove the band from the spec.`;
  if (grid.has('band') && isOther(soleSetting(grid.get('band')))) issues.add('grid.band', advice);
  if (list.points.some((point) => point.band !== undefined && isOther(point.band)))
    issues.add('points', advice);
  if (options.frequency_points !== 'auto' && options.frequency_points !== measurement.frequency_points) {
    issues.add(
      'options.frequency_points',
      `The measurement sets frequency_points, to ${measurement.frequency_points}. Remove the option.`,
    );
  }
  issues.throwIfAny();
  if (list.points.some((point) => point.band === undefined))
    grid.set('band', { kind: 'settings', settings: [band] });
  options.frequency_points = measurement.frequency_points;
}

function adviseOnNonSpec(document: unknown): string {
  if (document === null || document === undefined)
    return ' With curl, use --data-binary: -d drops the line ends.';
  return ' A list of points, or CSV text, goes under "points".';
}

/** Checks a spec, and writes out all that its points depend on. */
export function resolveSpec(document: unknown, context: SpecContext = {}): DuctSpec {
  if (!isRecord(document)) {
    throw new InputError(
      `Expected a spec, as in "grid: { distance: 10 m }", but found ${quote(document)}.${adviseOnNonSpec(document)}`,
    );
  }
  const limits = withDefaults(context.limits);
  const issues = new IssueList();
  const parts = readKeys(document, SPEC_KEYS, issues, adviseOnKey);
  const read = <T>(key: (typeof SPEC_KEYS.names)[number], reader: (value: unknown) => T): T | undefined =>
    parts.get(key) == null ? undefined : issues.check(key, () => reader(parts.get(key)));

  const name = read('name', (value) => readText(value, MAX_NAME_LENGTH).replace(/\s+/g, ' ')) || DEFAULT_NAME;
  read('description', (value) => readText(value, MAX_DESCRIPTION_LENGTH));
  read('$schema', (value) => readText(value, MAX_DESCRIPTION_LENGTH));
  const priority =
    read('priority', (value) => parseInteger(value, PRIORITY.min, PRIORITY.max)) ?? PRIORITY.default;
  const grid: Grid = read('grid', (value) => readGrid(value, limits.maxPoints)) ?? new Map();
  const list = read('points', readPointList) ?? NO_LIST;
  const samples = read('samples', readSampling);
  const options = read('options', readOptions) ?? readOptions({});
  const measurement = read('measurement', (value) => findMeasurement(value, context.measurement));
  issues.throwIfAny();

  const isSampled = [...grid.values()].some(({ kind }) => kind === 'distribution');
  if (samples && !isSampled)
    issues.add(
      'samples',
      'Nothing is sampled. Give a parameter a distribution, as in "diameter: 305 mm ± 2 mm", or remove samples.',
    );
  const sampling = isSampled ? (samples ?? { ...DEFAULT_SAMPLING }) : null;
  const groups = read('together', (value) => readTogether(value, grid)) ?? [];
  if (measurement) issues.check('', () => adoptFrequencies(measurement, grid, list, options));
  issues.throwIfAny();

  const columns = arrangeAxes(completeList(list, grid), grid, groups, sampling) as Pick<
    DuctSpec,
    'fixed' | 'axes'
  >;
  const spec: DuctSpec = {
    format: 1,
    name,
    priority,
    options,
    measurement: measurement?.id ?? null,
    ...columns,
    sampling,
  };
  checkSweepLimits(spec, limits);
  return spec;
}
