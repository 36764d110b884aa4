import type { Axis, ColumnValue, Sampling } from '#model';
import { quantiles } from './quantiles.js';
import { rangeValues } from './range-values.js';
import { unitSamples } from './unit-samples.js';

/** For each series of an axis, its value at a position. */
export function seriesReaders(axis: Axis, sampling: Sampling | null): ((position: number) => ColumnValue)[] {
  return axis.series.map(({ column, values }, dimension) => {
    if (values.kind === 'list') return (position) => values.values[position];
    if (values.kind === 'range') return rangeValues(values);
    const sampleAt = unitSamples(sampling as Sampling, column, dimension);
    const quantileAt = quantiles(values);
    return (position) => quantileAt(sampleAt(position));
  });
}

/** The list that an axis holds for a column, if it holds one. */
export function listOf(axis: Axis, column: string): ColumnValue[] | undefined {
  const values = axis.series.find((series) => series.column === column)?.values;
  return values?.kind === 'list' ? values.values : undefined;
}
