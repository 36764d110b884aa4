import type { Probe, ProbeSetup } from './probe.js';
import { sinusoidalProbe } from './sinusoidal.js';
import { wireProbe } from './wire.js';

export type ProbeModel = 'sinusoidal' | 'wire';

export const PROBE_MODELS: Record<ProbeModel, (setup: ProbeSetup) => Probe> = {
  sinusoidal: sinusoidalProbe,
  wire: wireProbe,
};

export function sameProbe(a: ProbeSetup, b: ProbeSetup): boolean {
  return (
    a.probe_length_m === b.probe_length_m &&
    a.probe_diameter_m === b.probe_diameter_m &&
    a.band_start_hz === b.band_start_hz &&
    a.band_stop_hz === b.band_stop_hz
  );
}
