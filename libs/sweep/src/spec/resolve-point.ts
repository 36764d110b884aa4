import type { ChannelOptions } from '#channel';
import { InputError, IssueList, readKeys, readQuantity, Vocabulary } from '#input';
import { PARAMETER_COLUMNS } from '../registry/columns.js';
import { parameterOf, PARAMETERS } from '../registry/parameters.js';
import type { SpecLimits, SweepPoint } from '../types.js';
import { arrangeAxes } from './axes.js';
import { bandBetween, frequencyHint, LEAST_LIKELY_HZ } from './band.js';
import { completeList } from './complete.js';
import { GRID_KEYS, OPTION_KEYS, PARAMETER_ALIASES, styleOfKey } from './keys.js';
import { checkModeLimits, withDefaults } from './limits.js';
import { type PointSettings, readPointEntries, readPointObject } from './listed-point.js';
import { readOptions } from './options.js';
import { typedNumber } from './value.js';

const REQUEST_KEYS = new Vocabulary('key', ['point', 'options']);

const MODE_PARAMETERS = PARAMETERS.filter(({ stage }) => ['duct', 'probe', 'wall'].includes(stage)).map(
  ({ key }) => key,
);
const MODES_QUERY_KEYS = new Vocabulary('argument', ['frequency', ...MODE_PARAMETERS, 'probe_model'], {
  ...Object.fromEntries(Object.entries(PARAMETER_ALIASES).filter(([, key]) => MODE_PARAMETERS.includes(key))),
  frequency_hz: 'frequency',
});

/** A point is a sweep of one, so that it gets the very values that a sweep would. */
function completePoint(settings: PointSettings, parent: string): SweepPoint {
  const listed = completeList(
    { points: [settings], placeOf: (_, key) => ({ field: parent + key }) },
    new Map(),
  );
  const { fixed } = arrangeAxes(listed, new Map(), [], null);
  return Object.fromEntries(
    PARAMETER_COLUMNS.map((column) => [column, fixed[column]]),
  ) as unknown as SweepPoint;
}

function adviseOnRequestKey(key: string): string | undefined {
  if (GRID_KEYS.find(key)) return `${key} is a parameter. Put it under "point".`;
  return OPTION_KEYS.find(key) && `${key} is an option. Put it under "options".`;
}

/** `{ point, options }`, where the point has spec keys or is a result row. */
export function resolvePoint(
  document: unknown,
  limits?: Partial<SpecLimits>,
): { point: SweepPoint; options: ChannelOptions } {
  const issues = new IssueList();
  const parts = readKeys(document, REQUEST_KEYS, issues, adviseOnRequestKey);
  const settings = issues.check('point', () => readPointObject(parts.get('point') ?? {})) as PointSettings;
  const options = issues.check('options', () => readOptions(parts.get('options'))) as ChannelOptions;
  issues.throwIfAny();
  const point = completePoint(settings, 'point.');
  checkModeLimits(point, options, withDefaults(limits), 'point.');
  return { point, options };
}

function readFrequency(typed: unknown): number {
  if (typed === undefined) throw new InputError('The frequency is required, as in frequency=2.45GHz.');
  const { value } = readQuantity(typed, 'frequency');
  if (value >= LEAST_LIKELY_HZ && value <= parameterOf('band').max) return value;
  throw new InputError(
    `${value} Hz is out of range: the frequency runs from 8 MHz to 1 THz.${frequencyHint([typedNumber(typed)])}`,
  );
}

/** The arguments of a table of modes. The point's band is the one frequency, and its distance is 1 m. */
export function resolveModesQuery(
  query: Record<string, unknown>,
  limits?: Partial<SpecLimits>,
): { point: SweepPoint; frequencyHz: number; probeModel: ChannelOptions['probe_model'] } {
  const issues = new IssueList();
  const entries = readKeys(query, MODES_QUERY_KEYS, issues);
  for (const [key, value] of entries) {
    if (Array.isArray(value)) issues.add(key, `${key} is given twice. Keep one.`);
    if (value === '' || value == null) entries.delete(key);
  }
  issues.throwIfAny();
  const frequencyHz = issues.check('frequency', () => readFrequency(entries.get('frequency'))) as number;
  const options = issues.check('', () =>
    readOptions({ probe_model: entries.get('probe_model') }),
  ) as ChannelOptions;
  const parameters = new Map([...entries].filter(([key]) => MODE_PARAMETERS.includes(key)));
  const settings = readPointEntries(parameters, (key) => styleOfKey(query, parameterOf(key)), issues);
  const point = completePoint({ ...settings, distance: 1, band: bandBetween(frequencyHz, frequencyHz) }, '');
  checkModeLimits(point, { frequency_points: 1, modes: null }, withDefaults(limits), '');
  return { point, frequencyHz, probeModel: options.probe_model };
}
