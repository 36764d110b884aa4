import { Complex, complexVector, type Probe, SPEED_OF_LIGHT, waveImpedance } from '#waveguide';
import { heightOf } from '../fittings/solid.js';
import type { ProbeParameters } from '../layout.js';
import type { Guide } from '../waves/guide.js';

/** A probe's current has two real shapes, of which the second may be nothing. Only the first touches the port. */
export interface ProbeCoupling {
  /** By shape and then by wave: c, the signed root of Z_n. */
  couplings: [Float64Array, Float64Array];
  /** Y, the inverse of the shapes' impedances with the port's and the waves' in them, in siemens. */
  admittances: [first: Complex, cross: Complex, second: Complex];
}

/** The wire hangs from the middle of a wall, along z or, if it `isAcross`, along y. */
export function coupleProbe(
  { basis, leastCosine }: Guide,
  probe: Probe,
  parameters: ProbeParameters,
  frequencyHz: number,
  isAcross: boolean,
): ProbeCoupling {
  const perMetre = frequencyHz / SPEED_OF_LIGHT;
  const shapes = complexVector(probe.weightedBasis.length);
  const reactances = probe.solveShapes?.(frequencyHz, shapes) ?? [probe.solve(frequencyHz, shapes).im, 0, 1];
  const currents = [shapes.re, shapes.im].map((shape) =>
    probe.depthsM.map(
      (_, node) => perMetre * shape.reduce((sum, v, j) => sum + v * probe.weightedBasis[j][node], 0),
    ),
  );
  const wall = (isAcross ? basis.bore[0] : heightOf(basis.bore)) / 2;
  const [first, second] = currents.map(() => new Float64Array(basis.waves.length));
  basis.waves.forEach((wave, index) => {
    if (isAcross ? wave.hasNodeUp : wave.hasNodeAcross) return;
    for (const { mode, weight } of wave.parts) {
      const scale = weight * Math.sqrt(waveImpedance(mode.mode, Math.max(wave.cosine, leastCosine)) / 2);
      probe.depthsM.forEach((depthM, node) => {
        const place = wall - depthM * perMetre;
        const field = scale * (isAcross ? mode.fieldAt(place, 0)[0] : mode.fieldAt(0, place)[1]);
        first[index] += field * currents[0][node];
        second[index] += field * currents[1][node];
      });
    }
  });

  const dot = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, at) => sum + value * b[at], 0);
  const own = new Complex(
    parameters.port_impedance_ohm + dot(first, first),
    parameters.probe_reactance_ohm + reactances[0],
  );
  const cross = new Complex(dot(first, second), reactances[1]);
  const other = new Complex(dot(second, second), reactances[2]);
  const determinant = own.times(other).minus(cross.times(cross));
  return {
    couplings: [first, second],
    admittances: [other.over(determinant), cross.over(determinant).scaled(-1), own.over(determinant)],
  };
}
