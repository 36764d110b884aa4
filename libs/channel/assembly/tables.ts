// The tables of α, β and Z_n, and of the factors for the two ends.
import { CURRENT, FREQUENCY, IMPEDANCE, LOSS, PLANE, ROOT_FREQUENCY, TURNS } from './layout';
import { propagate } from './propagator';
import { add, mul, productIm, productRe, splat, sub } from './vector';

const SPEED_OF_LIGHT: f64 = 299792458;
const VACUUM_IMPEDANCE: f64 = 4e-7 * Math.PI * SPEED_OF_LIGHT;
/** The loss of a mode at or below its cutoff, which silences its echoes too. */
const ENDLESS_LOSS: f64 = 1e100;

// A mode's record is a few doubles, the loss factors multiplied by R_s/η at 1 Hz. Its overlaps follow.
const CUTOFF: usize = 0;
const IS_TE: usize = 8;
const LOSS_CONSTANT: usize = 16;
const LOSS_SLOPE: usize = 24;
export const OVERLAPS: usize = 32;

/** Σ overlap_j·v_j. Four vectors go at a time to share each overlap, and one is left at a block's end. */
function integrate(record: usize, terms: i32, current: usize, bytes: usize, out: usize): void {
  const end = record + (terms << 3);
  let i: usize = 0;
  for (; i + 64 <= bytes; i += 64) {
    let a = splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = record, v = current + i; at < end; at += 8, v += PLANE) {
      const overlap = v128.load64_splat(at, OVERLAPS);
      a = add(a, mul(overlap, v128.load(v)));
      b = add(b, mul(overlap, v128.load(v, 16)));
      c = add(c, mul(overlap, v128.load(v, 32)));
      d = add(d, mul(overlap, v128.load(v, 48)));
    }
    v128.store(out + i, a);
    v128.store(out + i, b, 16);
    v128.store(out + i, c, 32);
    v128.store(out + i, d, 48);
  }
  for (; i < bytes; i += 16) {
    let sum = splat(0);
    for (let at = record, v = current + i; at < end; at += 8, v += PLANE) {
      sum = add(sum, mul(v128.load64_splat(at, OVERLAPS), v128.load(v)));
    }
    v128.store(out + i, sum);
  }
}

export function fillModeRow(
  record: usize,
  terms: i32,
  isComplex: bool,
  hasShapes: bool,
  samples: usize,
  bytes: usize,
  row: usize,
): void {
  integrate(record, terms, samples + CURRENT, bytes, row + IMPEDANCE);
  if (isComplex)
    integrate(record, terms, samples + CURRENT + <usize>terms * PLANE, bytes, row + IMPEDANCE + PLANE);
  const cutoff = v128.load64_splat(record, CUTOFF);
  const lossConstant = v128.load64_splat(record, LOSS_CONSTANT);
  const lossSlope = v128.load64_splat(record, LOSS_SLOPE);
  const isTe = load<f64>(record, IS_TE) !== 0;
  let i: usize = 0;
  do {
    const frequency = v128.load(samples + i, FREQUENCY);
    const ratio = f64x2.div(cutoff, frequency);
    const isLive = f64x2.lt(ratio, splat(1));
    const u = mul(ratio, ratio);
    const q = v128.and(f64x2.sqrt(sub(splat(1), u)), isLive);
    const inverseQ = v128.and(f64x2.div(splat(1), q), isLive);
    const loss = mul(
      mul(v128.load(samples + i, ROOT_FREQUENCY), add(lossConstant, mul(lossSlope, u))),
      inverseQ,
    );
    v128.store(row + i, v128.bitselect(loss, splat(ENDLESS_LOSS), isLive), LOSS);
    v128.store(row + i, mul(mul(frequency, splat(1 / SPEED_OF_LIGHT)), q), TURNS);
    const halfWave = mul(splat(VACUUM_IMPEDANCE / 2), isTe ? inverseQ : q);
    const re = v128.load(row + i, IMPEDANCE);
    if (hasShapes) {
      const root = f64x2.sqrt(halfWave);
      v128.store(row + i, mul(root, re), IMPEDANCE);
      v128.store(row + i, mul(root, v128.load(row + i, IMPEDANCE + PLANE)), IMPEDANCE + PLANE);
    } else if (isComplex) {
      const im = v128.load(row + i, IMPEDANCE + PLANE);
      v128.store(row + i, mul(halfWave, productRe(re, im, re, im)), IMPEDANCE);
      v128.store(row + i, mul(halfWave, productIm(re, im, re, im)), IMPEDANCE + PLANE);
    } else {
      v128.store(row + i, mul(halfWave, mul(re, re)), IMPEDANCE);
    }
  } while ((i += 16) < bytes);
}

export function fillEndRow(
  row: usize,
  bytes: usize,
  txEndM: f64,
  rxEndM: f64,
  isTwoPort: bool,
  ends: usize,
): void {
  propagate(row, bytes, 2 * txEndM, 0, ends);
  const isSymmetric = txEndM === rxEndM;
  if (isTwoPort || !isSymmetric) propagate(row, bytes, 2 * rxEndM, 0, ends + 2 * PLANE);
  if (isTwoPort) return;
  const other = isSymmetric ? ends : ends + 2 * PLANE;
  let i: usize = 0;
  do {
    const aRe = v128.load(ends + i);
    const aIm = v128.load(ends + i, PLANE);
    const bRe = v128.load(other + i);
    const bIm = v128.load(other + i, PLANE);
    v128.store(ends + i, add(aRe, bRe));
    v128.store(ends + i, add(aIm, bIm), PLANE);
    v128.store(ends + i, productRe(aRe, aIm, bRe, bIm), 2 * PLANE);
    v128.store(ends + i, productIm(aRe, aIm, bRe, bIm), 3 * PLANE);
  } while ((i += 16) < bytes);
}
