import { wavenumber } from '../constants.js';
import { ChebyshevBand } from '../math/chebyshev.js';
import { ZERO } from '../math/complex.js';
import { ruleForPhase } from '../math/gauss-legendre.js';
import type { Probe, ProbeSetup } from './probe.js';

/** Where |sin kl| is below this, the current on the wire is over ten times that at the feed. */
const RESONANT_SINE = 0.1;
/** Keeps the resistance finite for a sample that falls exactly on a resonance. */
const LEAST_SINE = 1e-6;

/** The paper's thin monopole, I(s) = sin(k(l − s))/sin(kl), with the numerator as a Chebyshev series in k. */
export function sinusoidalProbe(setup: ProbeSetup): Probe {
  const lengthM = setup.probe_length_m;
  const [lowK, highK] = [wavenumber(setup.band_start_hz), wavenumber(setup.band_stop_hz)];
  const { nodes, weights } = ruleForPhase(2 * highK * lengthM);
  const depthsM = nodes.map((node) => node * lengthM);
  const series = new ChebyshevBand(lowK, highK, lengthM);
  // sin kl also vanishes for a very short probe, but harmlessly: the current becomes a triangle.
  const margin = Math.asin(RESONANT_SINE);
  const firstResonance = Math.PI * Math.max(1, Math.ceil((lowK * lengthM - margin) / Math.PI));
  return {
    depthsM,
    weightedBasis: series.fit((k) =>
      depthsM.map((s, i) => Math.sin(k * (lengthM - s)) * weights[i] * lengthM),
    ),
    isComplex: false,
    isResonant: firstResonance < highK * lengthM + margin,
    solve(frequencyHz, coefficients) {
      const k = wavenumber(frequencyHz);
      const sine = Math.sin(k * lengthM);
      const onResonance = k * lengthM > 1 && Math.abs(sine) < LEAST_SINE;
      series.polynomialsAt(k, 1 / (onResonance ? LEAST_SINE : sine), coefficients.re);
      return ZERO;
    },
  };
}
