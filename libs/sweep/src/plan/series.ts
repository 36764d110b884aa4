import { SPEED_OF_LIGHT } from '#channel';
import type { Axis, ColumnValue, Sampling } from '../types.js';
import { quantiles } from './quantiles.js';
import { rangeValues } from './range-values.js';
import { tidy } from './rounding.js';
import { unitSamples } from './unit-samples.js';

/** A quarter of the free-space wavelength at the band's centre, in metres. */
export function quarterWave(startHz: number, stopHz: number): number {
  return tidy(SPEED_OF_LIGHT / (2 * (startHz + stopHz)));
}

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

/** The quarter wavelength at each position of the axis that holds the band's edges. */
export function quarterWaves(axis: Axis, fixed: Partial<Record<string, ColumnValue>> = {}): number[] {
  const [starts, stops] = [listOf(axis, 'band_start_hz'), listOf(axis, 'band_stop_hz')];
  return Array.from({ length: axis.count }, (_, position) =>
    quarterWave(
      (starts?.[position] ?? fixed.band_start_hz) as number,
      (stops?.[position] ?? fixed.band_stop_hz) as number,
    ),
  );
}
