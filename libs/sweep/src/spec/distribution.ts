import {
  addDecimals,
  at,
  InputError,
  isRecord,
  IssueList,
  parseInteger,
  parseQuantity,
  plainTyping,
  readKeys,
  readQuantity,
  splitLength,
  Vocabulary,
} from '#input';
import type { Distribution, Sampling } from '#model';
import { FINEST_SPACING, tidy } from '../plan/rounding.js';
import type { ValueRules } from '../registry/parameters.js';
import { formatValue, kindOf, readDifference, readNumber } from './value.js';

export const SHAPES = new Vocabulary('distribution', ['uniform', 'log-uniform', 'normal'], {
  gaussian: 'normal',
});
export const METHODS = new Vocabulary('sampling method', ['sobol', 'random'], { 'quasi-random': 'sobol' });
export const DEFAULT_SAMPLING: Sampling = { count: 1000, method: 'sobol', seed: 1 };
/** Sample indices and seeds have 32 bits. */
export const MAX_UINT32 = 2 ** 32 - 1;

const KEYS = new Vocabulary('key of a distribution', ['distribution', 'min', 'max', 'mean', 'sd'], {
  from: 'min',
  to: 'max',
  std: 'sd',
  sigma: 'sd',
  stddev: 'sd',
});
const SAMPLING_KEYS = new Vocabulary('key of samples', ['count', 'method', 'seed']);
const PLUS_MINUS = /±|\+\/?-/;
/** Where a normal distribution is cut off unless it has bounds of its own. */
const NORMAL_REACH_IN_SD = 4;

export function isDistribution(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= 200 && PLUS_MINUS.test(plainTyping(value));
  return isRecord(value) && Object.keys(value).some((key) => KEYS.find(key) === 'distribution');
}

/** `305 mm ± 2 mm`, `305 ± 2 mm` or `305 mm ± 1%`: uniform between the two limits. */
function readTolerance(parameter: ValueRules, text: string): Distribution {
  const [centreText, toleranceText, extra] = plainTyping(text)
    .split(PLUS_MINUS)
    .map((part) => part.trim());
  if (!centreText || !toleranceText || extra !== undefined)
    throw new InputError('Write a tolerance as a value and its margin, as in "305 mm ± 2 mm".');
  // 50% ± 10% runs from 40% to 60%.
  const isPercent = toleranceText.endsWith('%') && !centreText.endsWith('%') && parameter.kind !== 'power';
  // One unit serves both numbers.
  const sharedUnit =
    !isPercent && parameter.kind !== 'power' && splitLength(centreText)?.rest === ''
      ? splitLength(toleranceText)?.rest
      : '';
  const centreWithUnit = `${centreText} ${sharedUnit ?? ''}`.trim();
  const centre = readNumber(parameter, centreWithUnit);
  const unit = splitLength(centreWithUnit) ? readQuantity(centreWithUnit, kindOf(parameter)).unit : undefined;
  const margin = isPercent
    ? tidy((Math.abs(centre) * parseQuantity(toleranceText.slice(0, -1), 'number')) / 100)
    : readDifference(parameter, toleranceText, { unit });
  if (margin < 0) throw new InputError('The margin after ± must not be negative.');
  const [min, max] = Number.isFinite(margin)
    ? [addDecimals(centre, -margin), addDecimals(centre, margin)]
    : [-Infinity, Infinity];
  if (min < parameter.min || max > parameter.max) {
    throw new InputError(
      `This tolerance runs from ${formatValue(min, parameter)} to ${formatValue(max, parameter)}, but ${parameter.key} must stay from ${formatValue(parameter.min, parameter)} to ${formatValue(parameter.max, parameter)}. Narrow it.`,
    );
  }
  return { kind: 'distribution', shape: 'uniform', min, max };
}

function readShaped(parameter: ValueRules, value: unknown): Distribution {
  const issues = new IssueList();
  const entries = readKeys(value, KEYS, issues, (key) =>
    SAMPLING_KEYS.find(key)
      ? `All distributions share one ${key}. Put it under "samples", beside "grid".`
      : undefined,
  );
  const shape = at('distribution', () => SHAPES.read(entries.get('distribution')));
  const required = shape === 'normal' ? ['mean', 'sd'] : ['min', 'max'];
  const [min, max, mean, sd] = (['min', 'max', 'mean', 'sd'] as const).map((key) => {
    if (!entries.has(key) && required.includes(key))
      issues.add(key, `A ${shape} distribution needs ${required.join(' and ')}.`);
    if (!entries.has(key)) return undefined;
    if (shape !== 'normal' && !required.includes(key))
      issues.add(key, `A ${shape} distribution takes only min and max.`);
    return issues.check(key, () => (key === 'sd' ? readDifference : readNumber)(parameter, entries.get(key)));
  });
  issues.throwIfAny();
  if (shape === 'normal') return boundedNormal(parameter, mean as number, sd as number, min, max);
  const [low, high] = [min as number, max as number].sort((a, b) => a - b);
  if (shape === 'log-uniform' && low <= 0)
    throw new InputError('Both bounds of a log-uniform distribution must be above 0.');
  return { kind: 'distribution', shape, min: low, max: high };
}

function boundedNormal(
  parameter: ValueRules,
  mean: number,
  sd: number,
  min?: number,
  max?: number,
): Distribution {
  if (sd < 0) throw new InputError({ field: 'sd', message: 'The standard deviation must not be negative.' });
  // A length cannot scatter by more than itself; sd: 2 beside mean: 305 mm lacks its unit.
  const widest = parameter.min > 0 ? mean : parameter.max - parameter.min;
  if (sd > widest) {
    throw new InputError({
      field: 'sd',
      message: `A standard deviation of ${formatValue(sd, parameter)} is too wide for a mean of ${formatValue(mean, parameter)}. Check its unit, or use a uniform or log-uniform distribution.`,
    });
  }
  if ((min ?? mean) > mean || (max ?? mean) < mean)
    throw new InputError({ field: 'mean', message: 'The mean must lie between min and max.' });
  if (sd === 0) return { kind: 'distribution', shape: 'uniform', min: mean, max: mean };
  const reach = NORMAL_REACH_IN_SD * sd;
  return {
    kind: 'distribution',
    shape: 'normal',
    mean,
    sd,
    min: min ?? Math.max(parameter.min, addDecimals(mean, -reach)),
    max: max ?? Math.min(parameter.max, addDecimals(mean, reach)),
  };
}

/** A distribution with no width is its one value. */
export function readDistribution(parameter: ValueRules, value: unknown): Distribution | number {
  const distribution =
    typeof value === 'string' ? readTolerance(parameter, value) : readShaped(parameter, value);
  const { min, max } = distribution;
  return max - min > FINEST_SPACING * Math.abs(max) ? distribution : min;
}

/** `samples: 500`, or `samples: { count, method, seed }`. */
export function readSampling(value: unknown): Sampling {
  if (!isRecord(value)) return { ...DEFAULT_SAMPLING, count: parseInteger(value, 1, MAX_UINT32) };
  const issues = new IssueList();
  const entries = readKeys(value, SAMPLING_KEYS, issues);
  const given = (key: keyof Sampling): unknown => entries.get(key) ?? DEFAULT_SAMPLING[key];
  const sampling = {
    count: issues.check('count', () => parseInteger(given('count'), 1, MAX_UINT32)),
    method: issues.check('method', () => METHODS.read(given('method'))),
    seed: issues.check('seed', () => parseInteger(given('seed'), 0, MAX_UINT32)),
  };
  issues.throwIfAny();
  return sampling as Sampling;
}
