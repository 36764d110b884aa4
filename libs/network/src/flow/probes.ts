import { LRUCache } from 'lru-cache';
import { cached } from '../cached.js';
import { type Probe, PROBE_MODELS } from '#waveguide';
import type { ProbeParameters, ProbeStep } from '../layout.js';
import type { NetworkOptions, NetworkPoint } from '../types.js';
import type { Guide } from '../waves/guide.js';
import { coupleProbe } from './probe-coupling.js';
import { junctionOf, type ProbeJunction } from './probe-junction.js';

/** A probe over the whole band. */
export interface PlacedProbe {
  key: string;
  wire: Probe;
  parameters: ProbeParameters;
}

const wires = new LRUCache<string, Probe>({ max: 64 });
const junctions = new LRUCache<string, ProbeJunction>({
  maxSize: 16e6,
  sizeCalculation: ({ matrix }) => matrix.values.byteLength + 4000,
});

export function probeOf(step: ProbeStep, point: NetworkPoint, { probe_model }: NetworkOptions): PlacedProbe {
  const parameters = { ...point, ...step.probe };
  const { probe_length_m, probe_diameter_m, band_start_hz, band_stop_hz } = parameters;
  const wireKey = `${probe_model} ${probe_length_m} ${probe_diameter_m} ${band_start_hz} ${band_stop_hz}`;
  const wire = cached(wires, wireKey, () => PROBE_MODELS[probe_model](parameters));
  return {
    key: `${wireKey} ${parameters.port_impedance_ohm} ${parameters.probe_reactance_ohm}`,
    wire,
    parameters,
  };
}

export function probeJunction(
  probe: PlacedProbe,
  guide: Guide,
  frequencyHz: number,
  isAcross: boolean,
): ProbeJunction {
  const key = `${probe.key} ${guide.key} ${frequencyHz} ${isAcross}`;
  return cached(junctions, key, () => {
    const coupling = coupleProbe(guide, probe.wire, probe.parameters, frequencyHz, isAcross);
    return junctionOf(guide.basis, coupling, probe.parameters.port_impedance_ohm);
  });
}
