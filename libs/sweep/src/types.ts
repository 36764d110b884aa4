import type { ChannelOptions, ChannelPoint } from '#channel';

export type SweepPoint = ChannelPoint & {
  /** A band's name, or a text such as `5725-5825 MHz` that parses back to its edges. */
  band: string;
  label: string | null;
};

export type ParameterColumn = keyof SweepPoint;
export type ColumnValue = number | string | null;

export interface SpecLimits {
  maxPoints: number;
  /** Modes × frequencies in one point. */
  maxModeSamples: number;
  maxModes: number;
}

/** The frequencies of a stored measurement. */
export interface MeasurementGrid {
  id: string;
  band_start_hz: number;
  band_stop_hz: number;
  frequency_points: number;
}

export interface SpecContext {
  limits?: Partial<SpecLimits>;
  measurement?: MeasurementGrid;
}

export interface ValueList {
  kind: 'list';
  values: ColumnValue[];
}

/** `count` values, both ends included. With a `step`, the one next to `to` may be shorter. */
export interface ValueRange {
  kind: 'range';
  from: number;
  to: number;
  count: number;
  scale: 'linear' | 'log';
  step?: number;
}

/** Every distribution is bounded: a normal one is cut off at `min` and `max`. */
export type Distribution = { kind: 'distribution'; min: number; max: number } & (
  { shape: 'uniform' | 'log-uniform' } | { shape: 'normal'; mean: number; sd: number }
);

export interface Sampling {
  count: number;
  method: 'sobol' | 'random';
  seed: number;
}

export type Values = ValueList | ValueRange | Distribution;

/** Columns that move together through `count` positions. */
export interface Axis {
  count: number;
  series: { column: ParameterColumn; values: Values }[];
}

/** A spec with nothing left to look up. It is stored as JSON, so only its arrays carry order. */
export interface ResolvedSpec {
  /** Stored specs outlive releases: a change to what an index means needs a new number here. */
  format: 1;
  name: string;
  /** The sweep's weight in sharing workers, from 1 to 10. */
  priority: number;
  options: ChannelOptions;
  measurement: string | null;
  /** The columns that no axis sets. */
  fixed: Partial<Record<ParameterColumn, ColumnValue>>;
  /** Outermost first. */
  axes: Axis[];
  sampling: Sampling | null;
}

/** One varying column, for forms and plots. */
export interface AxisDescription {
  column: ParameterColumn;
  /** Distinct values, null among them if it occurs; null when sampled. */
  count: number | null;
  scale: 'linear' | 'log';
  /** Null for a text column. */
  min: number | null;
  max: number | null;
  /** The distinct values when there are at most 200: numbers ascending, text in the spec's order. */
  values: ColumnValue[] | null;
  /** The same number for columns that move together; 0 is outermost. */
  group: number;
  sampled: boolean;
}

export interface SweepPlan {
  totalPoints: number;
  pointAt(index: number): SweepPoint;
  /** The points from `start` up to, but not including, `end`. */
  pointsIn(start: number, end: number): SweepPoint[];
  /** Exactly the columns with one value over the whole sweep, null included. */
  constants: Partial<SweepPoint>;
  /** The other columns, in the order of a result row. */
  varying: ParameterColumn[];
  axes: AxisDescription[];
  /** How many consecutive points share a distance, and all that lies outside it. */
  groupSize: number;
  /** How many consecutive points share mode tables. */
  tableRun: number;
}
