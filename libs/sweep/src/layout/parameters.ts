// What a layout leaves to the grid and to the options.
import { isRecord, IssueList, Vocabulary } from '#input';
import type { NetworkOptions } from '#network';
import { type Option, OPTIONS } from '../registry/options.js';
import { type Parameter, PARAMETERS, QUARTER_WAVE, type Stage } from '../registry/parameters.js';
import { adviseOnKey, GRID_KEYS, OPTION_KEYS, PARAMETER_ALIASES } from '../spec/keys.js';
import { readOptions } from '../spec/options.js';

/** What a layout has in place of a straight duct's parameters. */
const REPLACED_BY: Partial<Record<Stage, string>> = {
  duct: 'Give the size in the layout, as in "diameter: 12 in"',
  distance: 'Give lengths in the layout, as in "duct: 10 m"',
  ends: 'Give lengths in the layout, as in "duct: 0.3 m"',
  gamma: 'Give each end in the layout, as in "end: closed"',
};

export const PROBE_LENGTH = 'Length of each probe that has none of its own, from the wall.';

export const LAYOUT_PARAMETERS: readonly Parameter[] = PARAMETERS.filter(
  ({ stage }) => !REPLACED_BY[stage],
).map((parameter) =>
  parameter.key === 'probe_length'
    ? { ...parameter, default: QUARTER_WAVE, description: PROBE_LENGTH }
    : parameter,
);

export const LAYOUT_PARAMETER_ALIASES = Object.fromEntries(
  Object.entries(PARAMETER_ALIASES).filter(([, key]) => LAYOUT_PARAMETERS.some((kept) => kept.key === key)),
);

export const LAYOUT_GRID_KEYS = new Vocabulary(
  'parameter',
  LAYOUT_PARAMETERS.map(({ key }) => key),
  LAYOUT_PARAMETER_ALIASES,
);

/** Why a straight duct's parameter cannot stand beside a layout; undefined for any other key. */
export function adviseOnStraightKey(key: string): string | undefined {
  const stage = PARAMETERS.find((parameter) => parameter.key === GRID_KEYS.find(key))?.stage;
  const advice = stage && REPLACED_BY[stage];
  return advice && `${key} belongs to a straight duct, not to a layout. ${advice}, or a $variable to sweep.`;
}

export const adviseOnGridKey = (key: string): string | undefined =>
  adviseOnStraightKey(key) ?? adviseOnKey(key);

export const LAYOUT_OPTIONS: readonly Option[] = OPTIONS.filter(({ key }) =>
  ['oversample', 'window', 'threshold_db', 'probe_model'].includes(key),
).map((option) => (option.key === 'probe_model' ? ({ ...option, default: 'wire' } as Option) : option));

/** A straight duct's other options are let pass where they only say what a layout does anyway. */
export function readLayoutOptions(value: unknown): NetworkOptions {
  const { frequency_points, mismatch, modes, ...options } = readOptions(value, 'real duct');
  const issues = new IssueList();
  if (frequency_points !== 'auto')
    issues.add('frequency_points', 'A layout chooses its own frequencies. Remove the option.');
  if (modes !== null)
    issues.add('modes', 'A layout keeps every mode, since its fittings mix them. Remove the option.');
  if (mismatch !== 'two-port') {
    const isGiven = isRecord(value) && Object.keys(value).some((key) => OPTION_KEYS.find(key) === 'mismatch');
    issues.add(
      isGiven ? 'mismatch' : 'physics',
      "In a layout the probes always load the duct. Remove the option. For the paper's probe current, use probe_model: sinusoidal.",
    );
  }
  issues.throwIfAny();
  return options;
}
