import type { Axis, AxisDescription, ColumnValue, Values } from '#model';
import { rangeValues } from './range-values.js';

const MAX_LISTED_VALUES = 200;

type SeriesDescription = Omit<AxisDescription, 'column' | 'group'>;

/** A list reads best on a log axis when it spans decades and crowds towards its low end. */
function scaleOf(ascending: number[]): 'linear' | 'log' {
  const [min, max] = [ascending[0], ascending[ascending.length - 1]];
  const median = ascending[(ascending.length - 1) >> 1];
  return ascending.length > 2 && min > 0 && max >= 100 * min && median < max / 4 ? 'log' : 'linear';
}

function spreadOfList(list: ColumnValue[]): SeriesDescription {
  const distinct = [...new Set(list)];
  const numbers = distinct.filter((value) => typeof value === 'number').sort((a, b) => a - b);
  const ordered = [...numbers, ...distinct.filter((value) => typeof value !== 'number')];
  return {
    count: distinct.length,
    scale: scaleOf(numbers),
    min: numbers[0] ?? null,
    max: numbers.at(-1) ?? null,
    values: distinct.length <= MAX_LISTED_VALUES ? ordered : null,
    sampled: false,
  };
}

function spreadOf(values: Values): SeriesDescription {
  if (values.kind === 'distribution') {
    const { min, max, shape } = values;
    return {
      count: null,
      scale: shape === 'log-uniform' ? 'log' : 'linear',
      min,
      max,
      values: null,
      sampled: true,
    };
  }
  if (values.kind === 'range') {
    const { from, to, count, scale } = values;
    const valueAt = rangeValues(values);
    const listed =
      count <= MAX_LISTED_VALUES
        ? Array.from({ length: count }, (_, index) => valueAt(index)).sort((a, b) => a - b)
        : null;
    return { count, scale, min: Math.min(from, to), max: Math.max(from, to), values: listed, sampled: false };
  }
  return spreadOfList(values.values);
}

export function describeAxes(axes: Axis[]): AxisDescription[] {
  return axes.flatMap(({ series }, group) =>
    series.map(({ column, values }) => ({ column, group, ...spreadOf(values) })),
  );
}
