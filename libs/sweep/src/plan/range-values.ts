import { scaleDecimal, toDecimal } from '#input';
import type { ValueRange } from '#model';
import { POWERS_OF_TEN, tidy } from './rounding.js';

/** The numbers as whole multiples of one power of ten, which is NaN where there is no exact one. */
function asWholeNumbers(values: number[]): { wholes: number[]; divisor: number } {
  const decimals = values.map(toDecimal);
  const places = Math.max(0, ...decimals.map(({ exponent }) => -exponent));
  return {
    wholes: decimals.map((decimal) => scaleDecimal(decimal, 1, places)),
    divisor: POWERS_OF_TEN[places] ?? NaN,
  };
}

/** Whole numbers and one division give the double nearest to the true decimal: -0.3, not -0.30000000000000004. */
function linearValues({ from, to, count, step }: ValueRange): (index: number) => number {
  const {
    wholes: [first, last, stride],
    divisor,
  } = asWholeNumbers([from, to, step ?? 0]);
  const parts = step === undefined ? count - 1 : 1;
  const increment = step === undefined ? last - first : stride * Math.sign(to - from);
  const largest = Math.max(Math.abs(first), Math.abs(last), divisor) * parts;
  if (2 * largest <= Number.MAX_SAFE_INTEGER)
    return (index) => (first * parts + increment * index) / (divisor * parts) + 0;
  const spacing = step === undefined ? (to - from) / parts : step * Math.sign(to - from);
  const magnitude = Math.max(Math.abs(from), Math.abs(to));
  return (index) => tidy(from + spacing * index, magnitude);
}

function logValues({ from, to, count }: ValueRange): (index: number) => number {
  const logFrom = Math.log(from);
  const spacing = (Math.log(to) - logFrom) / (count - 1);
  return (index) => tidy(Math.exp(logFrom + spacing * index));
}

export function rangeValues(range: ValueRange): (index: number) => number {
  const { from, to, count } = range;
  const inner = range.scale === 'log' ? logValues(range) : linearValues(range);
  return (index) => (index === 0 ? from : index === count - 1 ? to : inner(index));
}
