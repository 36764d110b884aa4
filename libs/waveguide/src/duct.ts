import { crossSectionOf, sameShape, type Shape } from './cross-sections/index.js';
import { Complex, type ComplexVector } from './math/complex.js';
import { leastWallLoss, type Mode, type Wall } from './mode.js';
import { sameProbe } from './probes/index.js';
import type { Probe, ProbeSetup } from './probes/probe.js';

export type DuctSetup = Shape & Wall & ProbeSetup;

/** A cross-section, its wall and a probe over one band: all that does not depend on lengths, Γ or the port. */
export interface Duct {
  setup: DuctSetup;
  probe: Probe;
  /** The allowed modes that propagate at the band's stop. */
  modes: Mode[];
  /** Those of them that the probe couples to. Only these enter the sums. */
  coupled: Mode[];
  /** ∫ e(s)·b_j(s) ds, by coupled mode and then j. */
  overlaps: Float64Array;
  /** The least α of any coupled mode in the band. Kernels factor e^{−αL} out, so that H never underflows. */
  leastLossNpPerM: number;
}

export function sameDuct(a: DuctSetup, b: DuctSetup): boolean {
  return (
    sameShape(a, b) &&
    sameProbe(a, b) &&
    a.conductivity_s_per_m === b.conductivity_s_per_m &&
    a.permeability === b.permeability
  );
}

export function probeFits(setup: Shape & Pick<ProbeSetup, 'probe_length_m'>): boolean {
  return setup.probe_length_m < crossSectionOf(setup).probeRoomM;
}

export function makeDuct(setup: DuctSetup, probe: Probe, allowedModes: ReadonlySet<string> | null): Duct {
  const propagating = crossSectionOf(setup).modesBelow(setup.band_stop_hz);
  const modes = allowedModes ? propagating.filter(({ name }) => allowedModes.has(name)) : propagating;
  const { depthsM, weightedBasis } = probe;
  const coupled: Mode[] = [];
  const overlaps = new Float64Array(modes.length * weightedBasis.length);
  const field = new Float64Array(depthsM.length);
  let leastLossNpPerM = Infinity;
  let filled = 0;
  for (const mode of modes) {
    if (!mode.field) continue;
    coupled.push(mode);
    leastLossNpPerM = Math.min(leastLossNpPerM, leastWallLoss(mode, setup, setup));
    for (let node = 0; node < field.length; node++) field[node] = mode.field(depthsM[node]);
    for (const basis of weightedBasis) {
      let sum = 0;
      for (let node = 0; node < field.length; node++) sum += field[node] * basis[node];
      overlaps[filled++] = sum;
    }
  }
  return { setup, probe, modes, coupled, overlaps: overlaps.subarray(0, filled), leastLossNpPerM };
}

/** ∫ e(s)·Σ v_j·b_j(s) ds of a coupled mode, for real coefficients v_j. */
export function overlap({ overlaps }: Duct, modeIndex: number, coefficients: Float64Array): number {
  const terms = coefficients.length;
  let sum = 0;
  for (let term = 0; term < terms; term++) sum += overlaps[modeIndex * terms + term] * coefficients[term];
  return sum;
}

/** ½·(∫ e·I ds)² of a coupled mode, for the current that `Probe.solve` wrote. Z_n is this times Z_w. */
export function coupling(duct: Duct, modeIndex: number, current: ComplexVector): Complex {
  const re = overlap(duct, modeIndex, current.re);
  const im = overlap(duct, modeIndex, current.im);
  return new Complex((re * re - im * im) / 2, re * im);
}
