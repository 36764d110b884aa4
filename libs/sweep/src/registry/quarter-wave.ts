// A probe length of `quarter-wave` depends on the band.
import { SPEED_OF_LIGHT } from '#channel';
import type { Axis, Point, ResolvedSpec, Values } from '#model';
import { tidy } from '../plan/rounding.js';
import { listOf } from '../plan/series.js';
import { QUARTER_WAVE } from './parameters.js';

/** A quarter of the free-space wavelength at the band's centre, in metres. */
export function quarterWave(startHz: number, stopHz: number): number {
  return tidy(SPEED_OF_LIGHT / (2 * (startHz + stopHz)));
}

/** The quarter wavelength at each position of the axis that holds the band's edges. */
export function quarterWaves(axis: Axis, fixed: ResolvedSpec['fixed'] = {}): number[] {
  const [starts, stops] = [listOf(axis, 'band_start_hz'), listOf(axis, 'band_stop_hz')];
  return Array.from({ length: axis.count }, (_, position) =>
    quarterWave(
      (starts?.[position] ?? fixed.band_start_hz) as number,
      (stops?.[position] ?? fixed.band_stop_hz) as number,
    ),
  );
}

export function settleQuarterWave(point: Point, column = 'probe_length_m'): void {
  if (point[column] === QUARTER_WAVE)
    point[column] = quarterWave(point.band_start_hz as number, point.band_stop_hz as number);
}

/** A probe length left as `quarter-wave` meets every band of another axis. */
export function withQuarterWaves({ column, values }: Axis['series'][number], spec: ResolvedSpec): Values {
  if (column === 'label' || values.kind !== 'list' || !values.values.includes(QUARTER_WAVE)) return values;
  const bandAxis = spec.axes.find((axis) => listOf(axis, 'band')) as Axis;
  const lengths = values.values.filter((value) => value !== QUARTER_WAVE);
  return { kind: 'list', values: [...lengths, ...quarterWaves(bandAxis, spec.fixed)] };
}
