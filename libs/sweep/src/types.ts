import type { ChannelOptions, ChannelPoint } from '#channel';
import type { DocumentLimits } from '#input';
import type { ResolvedSpec } from '#model';

export type SweepPoint = ChannelPoint & {
  /** A band's name, or a text such as `5725-5825 MHz` that parses back to its edges. */
  band: string;
  label: string | null;
};

export type ParameterColumn = keyof SweepPoint;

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
  limits?: Partial<SpecLimits & DocumentLimits>;
  /** The text that the spec was parsed from, so that errors in a layout can name their lines. */
  source?: Uint8Array | string;
  measurement?: MeasurementGrid;
}

export type DuctSpec = ResolvedSpec<ChannelOptions, ParameterColumn>;
