import { QUARTER_WAVE } from '../registry/parameters.js';
import type { AxisDescription, ColumnValue, ResolvedSpec, Values } from '../types.js';
import { rangeValues } from './range-values.js';
import { listOf, quarterWaves } from './series.js';

const MAX_LISTED_VALUES = 200;

type Spread = Omit<AxisDescription, 'column' | 'group'>;

/** A list reads best on a log axis when it spans decades and crowds towards its low end. */
function scaleOf(ascending: number[]): 'linear' | 'log' {
  const [min, max] = [ascending[0], ascending[ascending.length - 1]];
  const median = ascending[(ascending.length - 1) >> 1];
  return ascending.length > 2 && min > 0 && max >= 100 * min && median < max / 4 ? 'log' : 'linear';
}

function spreadOfList(list: ColumnValue[]): Spread {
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

function spreadOf(values: Values): Spread {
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

/** A probe length left as `quarter-wave` meets every band of another axis. */
function withQuarterWaves(values: Values, spec: ResolvedSpec): Values {
  const bandAxis = spec.axes.find((axis) => listOf(axis, 'band'));
  if (values.kind !== 'list' || !bandAxis || !values.values.includes(QUARTER_WAVE)) return values;
  return {
    kind: 'list',
    values: [
      ...values.values.filter((value) => value !== QUARTER_WAVE),
      ...quarterWaves(bandAxis, spec.fixed),
    ],
  };
}

export function describeAxes(spec: ResolvedSpec): AxisDescription[] {
  return spec.axes.flatMap(({ series }, group) =>
    series.map(({ column, values }) => ({
      column,
      group,
      ...spreadOf(column === 'probe_length_m' ? withQuarterWaves(values, spec) : values),
    })),
  );
}
