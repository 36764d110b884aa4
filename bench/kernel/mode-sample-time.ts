import { createKernel, listModes } from '#channel';
import { resolvePoint } from '#sweep';
import { quickestNs } from './timing.js';

const FREQUENCY_POINTS = 1601;

/** The largest duct of the standard grid, where the sum over the modes is nearly all of the work. */
const { point: DUCT, options: OPTIONS } = resolvePoint({
  point: { distance: 25, diameter: '18 in', band: 'ism-5800' },
  options: { frequency_points: FREQUENCY_POINTS },
});

/** Arithmetic operations for one mode and frequency, counted in libs/channel/assembly. */
const OPERATIONS = { openEnds: 46, sharedByEchoes: 27, eachEcho: 18 };

const CASES = [
  { name: 'ten Γ at each distance', gammas: [-0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, 0] },
  { name: 'Γ = −0.9 alone', gammas: [-0.9] },
  { name: 'Γ = 0 alone', gammas: [0] },
];

export interface ModeSampleTime {
  name: string;
  /** A point's whole time, transform and metrics included, over its coupled modes × frequencies. */
  nanoseconds: number;
  /** The mode sum's operations for the same. Divided by the vector limit's gigaflops, they give its least time in ns. */
  operations: number;
}

/** The SIMD kernel's time for one mode and frequency, with its tables made. It takes about a second. */
export function measureModeSampleTimes(): ModeSampleTime[] {
  const coupledModes = listModes(DUCT, DUCT.band_stop_hz).filter((mode) => mode.resistance_ohm > 0).length;
  const kernel = createKernel(OPTIONS);
  return CASES.map(({ name, gammas }) => {
    const points = gammas.map((gamma) => ({ ...DUCT, gamma }));
    const echoes = gammas.filter((gamma) => gamma !== 0).length;
    const operations =
      OPERATIONS.openEnds + (echoes && OPERATIONS.sharedByEchoes + echoes * OPERATIONS.eachEcho);
    return {
      name,
      nanoseconds:
        quickestNs(100, () => kernel.evaluate(points)) / (points.length * coupledModes * FREQUENCY_POINTS),
      operations: operations / points.length,
    };
  });
}
