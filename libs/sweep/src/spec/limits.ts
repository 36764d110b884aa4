import { type ChannelOptions, estimateModeCount, MIN_AUTO_FREQUENCY_POINTS } from '#channel';
import { formatCount, LimitError } from '#input';
import type { Axis, Point, ResolvedSpec, Values } from '#model';
import { asDuctPoint } from '../models/straight-duct.js';
import { seriesReaders } from '../plan/series.js';
import { DUCT_SIZE_COLUMNS, DUCT_SIZES } from '../registry/shapes.js';
import type { DuctSpec, SpecLimits, SweepPoint } from '../types.js';

export const DEFAULT_SPEC_LIMITS: SpecLimits = {
  maxPoints: 100_000_000,
  maxModeSamples: 20_000_000,
  maxModes: 5000,
};

/** A list is held in memory and stored with its sweep, unlike a grid. */
const MAX_LISTED_POINTS = 500_000;
/** The number of modes grows with each of these, and depends on nothing else. */
const SIZE_COLUMNS = [...DUCT_SIZE_COLUMNS, 'band_stop_hz'];
const POSITIONS_TRIED_IN_A_RANGE = 1000;

export function withDefaults(limits: Partial<SpecLimits> = {}): SpecLimits {
  const given = Object.entries(limits).filter(([, limit]) => limit !== undefined);
  return { ...DEFAULT_SPEC_LIMITS, ...Object.fromEntries(given) };
}

export function checkListLength(count: number): void {
  if (count > MAX_LISTED_POINTS) {
    throw new LimitError(
      `The list has ${formatCount(count)} points; the limit is ${formatCount(MAX_LISTED_POINTS)}. Move what repeats to the grid, or split the sweep.`,
    );
  }
}

export function checkModeLimits(
  point: SweepPoint,
  options: Pick<ChannelOptions, 'frequency_points' | 'modes'>,
  limits: SpecLimits,
  parent: string,
): void {
  const modes = estimateModeCount(point);
  const sizes = DUCT_SIZES.filter(({ columns }) => point[columns[0]] !== null);
  const size = sizes.map(({ columns }) => `${point[columns[0]]} m`).join(' × ');
  const duct = `A duct of ${size} has about ${formatCount(modes)} modes at ${point.band_stop_hz / 1e9} GHz`;
  if (modes > limits.maxModes) {
    throw new LimitError({
      field: parent + sizes[0].key,
      message: `${duct}; the limit is ${formatCount(limits.maxModes)}. Check the units, or use a narrower duct or a lower band.`,
    });
  }
  // `auto` bounds itself, except that it never goes below its least.
  const frequencies =
    options.frequency_points === 'auto' ? MIN_AUTO_FREQUENCY_POINTS : options.frequency_points;
  const samples = Math.min(modes, options.modes?.length ?? Infinity) * frequencies;
  if (samples > limits.maxModeSamples) {
    throw new LimitError({
      field: 'options.frequency_points',
      message: `${duct}. With ${formatCount(frequencies)} frequencies, modes × frequencies is ${formatCount(samples)}; the limit is ${formatCount(limits.maxModeSamples)}. Use fewer frequency points.`,
    });
  }
}

export function largestOf(values: Values): number {
  if (values.kind === 'list')
    return values.values.reduce<number>((largest, value) => Math.max(largest, Number(value)), 0);
  return values.kind === 'range' ? Math.max(values.from, values.to) : values.max;
}

/** Sizes that move together need not peak together, so the axis that holds several is walked. */
export function pointWithMostModes(
  { fixed, axes }: ResolvedSpec,
  sizeColumns: readonly string[],
  countModes: (point: Point) => number,
): Point {
  const point = { ...fixed } as Point;
  let joint: Axis | undefined;
  for (const { count, series: all } of axes) {
    const series = all.filter(({ column }) => sizeColumns.includes(column));
    for (const { column, values } of series) point[column] = largestOf(values);
    if (series.length > 1 && series[0].values.kind !== 'distribution') joint = { count, series };
  }
  if (!joint) return point;
  const { count, series } = joint;
  const readers = seriesReaders(joint, null);
  const tries = series.some(({ values }) => values.kind === 'list')
    ? count
    : Math.min(count, POSITIONS_TRIED_IN_A_RANGE);
  let worst = { point, modes: -1 };
  for (let trial = 0; trial < tries; trial++) {
    const position = Math.round((trial * (count - 1)) / (tries - 1));
    series.forEach(({ column }, index) => (point[column] = readers[index](position)));
    const modes = countModes(point);
    if (modes > worst.modes) worst = { point: { ...point }, modes };
  }
  return worst.point;
}

export function checkPointCount(spec: ResolvedSpec, limits: SpecLimits, field: string): number {
  const total = spec.axes.reduce((product, { count }) => product * count, 1);
  if (total > limits.maxPoints) {
    const factors = spec.axes
      .map(({ count, series }) => `${formatCount(count)} of ${series[0].column}`)
      .join(' × ');
    throw new LimitError({
      field,
      message: `The sweep has ${formatCount(total)} points (${factors}); the limit is ${formatCount(limits.maxPoints)}. Use fewer values, or split the sweep.`,
    });
  }
  return total;
}

export function checkSweepLimits(spec: DuctSpec, limits: SpecLimits): void {
  checkPointCount(spec, limits, 'grid');
  const worst = pointWithMostModes(spec, SIZE_COLUMNS, (point) => estimateModeCount(asDuctPoint(point)));
  checkModeLimits(asDuctPoint(worst), spec.options, limits, 'grid.');
}
