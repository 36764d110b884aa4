import { at, formatCount, InputError, IssueList, parseInteger, readKeys, Vocabulary } from '#input';
import type { ValueRange } from '#model';
import { rangeValues } from '../plan/range-values.js';
import { FINEST_SPACING } from '../plan/rounding.js';
import type { ValueRules } from '../registry/parameters.js';
import { checkTrailingUnit } from './trailing-unit.js';
import { formatValue, readDifference, readNumber } from './value.js';

export const SCALES = new Vocabulary('scale', ['linear', 'log'], { lin: 'linear', logarithmic: 'log' });
const RANGE_KEYS = new Vocabulary('key of a range', ['from', 'to', 'count', 'step', 'scale'], {
  start: 'from',
  stop: 'to',
  min: 'from',
  max: 'to',
});

/** A step that misses the end by less than this part of itself, as 0.333333 does, has landed. */
const LANDING_TOLERANCE = 1e-4;

function countOfSteps(parameter: ValueRules, from: number, to: number, step: number): number {
  if (step === 0) throw new InputError('The step must not be 0.');
  if (step < 0 && to > from)
    throw new InputError(
      'The step is negative, but the range runs upward. Make it positive, or swap from and to.',
    );
  const steps = Math.abs((to - from) / step);
  if (steps > 0 && steps < 1 - LANDING_TOLERANCE) {
    throw new InputError(
      `A step of ${formatValue(Math.abs(step), parameter)} is longer than the whole range. Make it smaller, or give it the unit you meant.`,
    );
  }
  return Math.ceil(steps - LANDING_TOLERANCE) + 1;
}

function checkSpacing(range: ValueRange, maxCount: number): void {
  const { from, to, count, scale } = range;
  if (count === 1)
    throw new InputError({
      field: 'count',
      message: 'A range includes both ends, so its count is at least 2. For one value, give it alone.',
    });
  const span = scale === 'log' ? Math.log(to / from) : (to - from) / Math.max(Math.abs(from), Math.abs(to));
  // A count past the limit gets the limit's own message.
  if (count > maxCount) return;
  if (
    Math.abs(span) / (count - 1) < FINEST_SPACING ||
    (to - rangeValues(range)(count - 2)) * (to - from) <= 0
  ) {
    throw new InputError(
      `${formatCount(count)} values lie too close together to tell apart. Use fewer, or a wider range.`,
    );
  }
}

/** `{ from, to, count | step, scale }`, in the direction given. A range with equal ends is its one value. */
export function readRange(parameter: ValueRules, value: unknown, maxCount: number): ValueRange | number {
  const issues = new IssueList();
  const entries = readKeys(value, RANGE_KEYS, issues, (key) =>
    /^(mean|sd)$/i.test(key) ? 'For a normal distribution, add "distribution: normal".' : undefined,
  );
  issues.throwIfAny();
  const [from, to] = (['from', 'to'] as const).map((key) => {
    if (!entries.has(key)) issues.add(key, 'A range needs both ends, as in { from: 1, to: 10, count: 10 }.');
    return (entries.has(key) && issues.check(key, () => readNumber(parameter, entries.get(key)))) as number;
  });
  const scale = issues.check('scale', () => SCALES.read(entries.get('scale') ?? 'linear')) ?? 'linear';
  if (entries.has('step') === entries.has('count')) {
    issues.add(
      '',
      entries.has('step')
        ? 'This range has both step and count. Keep one: step for the spacing, or count for the number of values.'
        : 'A range needs a count (the number of values) or a step (their spacing).',
    );
  } else if (scale === 'log' && entries.has('step')) {
    issues.add('step', 'A log range has no fixed step. Give a count.');
  }
  issues.throwIfAny();
  checkTrailingUnit(parameter, [entries.get('from'), entries.get('to')]);
  if (scale === 'log' && Math.min(from, to) <= 0) {
    throw new InputError({
      field: 'scale',
      message: 'Both ends of a log range must be above 0. Change them, or use scale: linear.',
    });
  }
  const range: ValueRange = { kind: 'range', from, to, count: 0, scale };
  if (entries.has('count')) {
    range.count = at('count', () => parseInteger(entries.get('count'), 1, Infinity));
  } else {
    const step = at('step', () => readDifference(parameter, entries.get('step')));
    range.count = at('step', () => countOfSteps(parameter, from, to, step));
    range.step = Math.abs(step);
  }
  if (from === to) return from;
  checkSpacing(range, maxCount);
  return range;
}
