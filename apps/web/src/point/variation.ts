// The switches on a point's page, which the URL holds as changes to the point as it was swept.
import type { Channel, MeasurementDetail, SweepDetail } from '#client';
import { api } from '../data/api.js';
import { NONE } from '../sweep/view-query.js';

export const ALL_MODES = 'all';
export const SWITCH_KEYS = ['gamma', 'modes', 'mismatch', 'probe_model'];

export function isVaried(query: URLSearchParams): boolean {
  return SWITCH_KEYS.some((key) => query.has(key));
}

/** The body of POST /channel for the point with the URL's changes. */
export function requestFor(
  { result, options }: Channel,
  query: URLSearchParams,
): { point: object; options: object } {
  const modes = query.has('modes') ? query.getAll('modes') : options.modes;
  return {
    point: { ...result, gamma: query.get('gamma') ?? result.gamma },
    options: {
      ...options,
      modes: modes?.includes(ALL_MODES) ? null : modes,
      mismatch: query.get('mismatch') ?? options.mismatch,
      probe_model: query.get('probe_model') ?? options.probe_model,
    },
  };
}

export function overlayId(sweep: SweepDetail, query: URLSearchParams): string {
  return query.get('measurement') ?? sweep.measurement_id ?? NONE;
}

/** Analysed as the point is, so that the two compare like with like. */
export function loadOverlay(
  id: string,
  { result, options }: Channel,
  signal: AbortSignal,
): Promise<MeasurementDetail> {
  const { oversample, window, threshold_db } = options;
  const link = {
    distance: result.distance_m,
    tx_power: result.tx_power_dbm,
    noise_figure: result.noise_figure_db,
  };
  return api.measurement(id, { ...link, oversample, window, threshold_db }, signal);
}
