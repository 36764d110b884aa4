// From a block's sums to H.
import { ECHO_SUMS, OPEN_SUMS, PLANE, PROBE_IMPEDANCE, SUM_ROW, usedBytes, Z11, Z21, Z22 } from './layout';
import { squareScale } from './mode-sum';
import { add, mul, power, productIm, productRe, splat, sub } from './vector';

/** Z_p */
const PORT: usize = memory.data(2 * <i32>PLANE, 16);
/** 2·Z0 over the denominator of H. */
const MISMATCH: usize = memory.data(2 * <i32>PLANE, 16);
let referenceOhm: f64 = 0;

/** @inline */
function storeMismatch(i: usize, re: v128, im: v128, numerator: v128): void {
  const factor = f64x2.div(numerator, power(re, im));
  v128.store(i, mul(re, factor), MISMATCH);
  v128.store(i, f64x2.neg(mul(im, factor)), MISMATCH + PLANE);
}

/** Sets Z_p, and the mismatch of `paper`, which is the same for every Γ. */
export function setPort(samples: usize, sampleCount: i32, portOhm: f64, reactanceOhm: f64): void {
  referenceOhm = portOhm;
  for (let i: usize = 0, bytes = usedBytes(sampleCount); i < bytes; i += 16) {
    const portRe = add(splat(portOhm), v128.load(samples + i, PROBE_IMPEDANCE));
    const portIm = add(splat(reactanceOhm), v128.load(samples + i, PROBE_IMPEDANCE + PLANE));
    v128.store(i, portRe, PORT);
    v128.store(i, portIm, PORT + PLANE);
    const re = add(portRe, v128.load(i, OPEN_SUMS + Z11));
    const im = add(portIm, v128.load(i, OPEN_SUMS + Z11 + PLANE));
    storeMismatch(i, productRe(re, im, re, im), productIm(re, im, re, im), splat(2 * portOhm));
  }
}

/** Replaces the mismatch by that of `two-port` for one Γ: Z_p·(Z_p + Z11 + Z22) + Z11·Z22 − Z21². */
export function loadProbes(gamma: i32, sampleCount: i32): void {
  const echoes = ECHO_SUMS + <usize>gamma * SUM_ROW;
  const scale = splat(squareScale);
  const numerator = splat(2 * referenceOhm);
  for (let i: usize = 0, bytes = usedBytes(sampleCount); i < bytes; i += 16) {
    const z21Re = add(v128.load(i, OPEN_SUMS + Z21), v128.load(echoes + i, Z21));
    const z21Im = add(v128.load(i, OPEN_SUMS + Z21 + PLANE), v128.load(echoes + i, Z21 + PLANE));
    const z11Re = add(v128.load(i, OPEN_SUMS + Z11), v128.load(echoes + i, Z11));
    const z11Im = add(v128.load(i, OPEN_SUMS + Z11 + PLANE), v128.load(echoes + i, Z11 + PLANE));
    const z22Re = add(v128.load(i, OPEN_SUMS + Z11), v128.load(echoes + i, Z22));
    const z22Im = add(v128.load(i, OPEN_SUMS + Z11 + PLANE), v128.load(echoes + i, Z22 + PLANE));
    const restRe = sub(
      productRe(z11Re, z11Im, z22Re, z22Im),
      mul(scale, productRe(z21Re, z21Im, z21Re, z21Im)),
    );
    const restIm = sub(
      productIm(z11Re, z11Im, z22Re, z22Im),
      mul(scale, productIm(z21Re, z21Im, z21Re, z21Im)),
    );
    const portRe = v128.load(i, PORT);
    const portIm = v128.load(i, PORT + PLANE);
    const loopRe = add(portRe, add(z11Re, z22Re));
    const loopIm = add(portIm, add(z11Im, z22Im));
    const re = add(productRe(portRe, portIm, loopRe, loopIm), restRe);
    const im = add(productIm(portRe, portIm, loopRe, loopIm), restIm);
    storeMismatch(i, re, im, numerator);
  }
}

/** Writes one Γ's samples of H, `stride` bytes apart. */
export function storeResponse(gamma: i32, sampleCount: i32, outRe: usize, outIm: usize, stride: usize): void {
  const echoes = ECHO_SUMS + <usize>gamma * SUM_ROW;
  for (let i: usize = 0, bytes = (<usize>sampleCount) << 3; i < bytes; i += 16) {
    const z21Re = add(v128.load(i, OPEN_SUMS + Z21), v128.load(echoes + i, Z21));
    const z21Im = add(v128.load(i, OPEN_SUMS + Z21 + PLANE), v128.load(echoes + i, Z21 + PLANE));
    const re = productRe(z21Re, z21Im, v128.load(i, MISMATCH), v128.load(i, MISMATCH + PLANE));
    const im = productIm(z21Re, z21Im, v128.load(i, MISMATCH), v128.load(i, MISMATCH + PLANE));
    v128.store64_lane(outRe, re, 0);
    v128.store64_lane(outIm, im, 0);
    if (i + 8 === bytes) break;
    v128.store64_lane(outRe + stride, re, 1);
    v128.store64_lane(outIm + stride, im, 1);
    outRe += 2 * stride;
    outIm += 2 * stride;
  }
}
