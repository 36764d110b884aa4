// e^{−γx} as a table entry times a short series for the remainder. The series are good to 1e-13, which is
// the rounding of β·x itself over some ten metres.
import { LOSS, PLANE, TURNS } from './layout';
import { add, mul, splat, sub } from './vector';

const STEP_BITS = 9;
const STEPS = 1 << STEP_BITS;
/** cos and −sin of each step round the circle. */
const CIRCLE: usize = memory.data(STEPS * 16, 16);
/** 2^(i/STEPS), with i taken out of the bits so that adding the shifted step count sets the exponent. */
const OCTAVE: usize = memory.data(STEPS * 8, 16);

const RADIANS: f64 = (2 * Math.PI) / STEPS;
const RADIANS_2: f64 = RADIANS * RADIANS;
const NEPERS: f64 = Math.LN2 / STEPS;
/** Adding this leaves a whole number in the low bits. */
const INTEGER_SHIFT: f64 = 1.5 * 4503599627370496.0;
/** Weaker terms become 0, because subnormal numbers are slow. */
const LEAST_NEPERS: f64 = -250;

for (let step = 0; step < STEPS; step++) {
  store<f64>(CIRCLE + step * 16, Math.cos(step * RADIANS));
  store<f64>(CIRCLE + step * 16, -Math.sin(step * RADIANS), 8);
  store<i64>(
    OCTAVE + step * 8,
    reinterpret<i64>(Math.exp(step * NEPERS)) - ((<i64>step) << (52 - STEP_BITS)),
  );
}

/** Writes e^{−(γ − leastLoss)·length} for a mode row as a complex pair of planes. */
export function propagate(row: usize, bytes: usize, lengthM: f64, leastLoss: f64, out: usize): void {
  const reference = splat(leastLoss);
  const lossSteps = splat(lengthM / NEPERS);
  let i: usize = 0;
  do {
    const steps = mul(sub(reference, v128.load(row + i, LOSS)), lossSteps);
    const shifted = add(steps, splat(INTEGER_SHIFT));
    const r = sub(steps, sub(shifted, splat(INTEGER_SHIFT)));
    let entry = v128.load64_zero((i32x4.extract_lane(shifted, 0) & (STEPS - 1)) << 3, OCTAVE);
    entry = v128.load64_lane((i32x4.extract_lane(shifted, 2) & (STEPS - 1)) << 3, entry, 1, OCTAVE);
    entry = i64x2.add(entry, i64x2.shl(shifted, 52 - STEP_BITS));
    let series = add(mul(r, splat((NEPERS * NEPERS * NEPERS) / 6)), splat((NEPERS * NEPERS) / 2));
    series = add(mul(r, series), splat(NEPERS));
    const magnitude = mul(entry, add(mul(r, series), splat(1)));
    v128.store(out + i, v128.and(magnitude, f64x2.gt(steps, splat(LEAST_NEPERS / NEPERS))));
  } while ((i += 16) < bytes);

  const phaseSteps = splat(lengthM * STEPS);
  i = 0;
  do {
    const steps = mul(v128.load(row + i, TURNS), phaseSteps);
    const whole = f64x2.nearest(steps);
    const shifted = add(whole, splat(INTEGER_SHIFT));
    const first = v128.load((i32x4.extract_lane(shifted, 0) & (STEPS - 1)) << 4, CIRCLE);
    const second = v128.load((i32x4.extract_lane(shifted, 2) & (STEPS - 1)) << 4, CIRCLE);
    const entryRe = v128.shuffle<f64>(first, second, 0, 2);
    const entryIm = v128.shuffle<f64>(first, second, 1, 3);
    const r = sub(steps, whole);
    const square = mul(r, r);
    const magnitude = v128.load(out + i);
    const curvature = add(mul(square, splat((RADIANS_2 * RADIANS_2) / 24)), splat(-RADIANS_2 / 2));
    const re = mul(magnitude, add(mul(square, curvature), splat(1)));
    const im = mul(mul(magnitude, r), add(mul(square, splat((-RADIANS_2 * RADIANS) / 6)), splat(RADIANS)));
    v128.store(out + i, add(mul(entryRe, re), mul(entryIm, im)));
    v128.store(out + i, sub(mul(entryIm, re), mul(entryRe, im)), PLANE);
  } while ((i += 16) < bytes);
}
