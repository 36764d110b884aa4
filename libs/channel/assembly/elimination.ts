// From the 4 × 4 system of two probes with two shapes each to the impedances between their feeds, in place.
// src/plain/elimination.ts has the same steps as formulas.
import { CROSS, PLANE, SECOND, SHAPE_REACTANCES, Z11, Z21, Z22 } from './layout';
import { accumulate, add, mul, power, productIm, productRe, splat, sub } from './vector';

/** As in src/current-shapes.ts. */
const LEAST_LOSS: f64 = 1e-14;
const RATIO: usize = memory.data(2 * <i32>PLANE, 16);

let bytes: usize = 0;

/** RATIO = scale·entry/pivot */
function setRatio(entry: usize, pivot: usize, scale: f64): void {
  const numerator = splat(scale);
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    const pivotRe = v128.load(pivot + i);
    const conjugateIm = f64x2.neg(v128.load(pivot + i, PLANE));
    const factor = f64x2.div(numerator, power(pivotRe, conjugateIm));
    const re = v128.load(entry + i);
    const im = v128.load(entry + i, PLANE);
    v128.store(i, mul(productRe(re, im, pivotRe, conjugateIm), factor), RATIO);
    v128.store(i, mul(productIm(re, im, pivotRe, conjugateIm), factor), RATIO + PLANE);
  }
}

/** target −= RATIO·entry */
function subtract(target: usize, entry: usize): void {
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    const ratioRe = v128.load(i, RATIO);
    const ratioIm = v128.load(i, RATIO + PLANE);
    const re = v128.load(entry + i);
    const im = v128.load(entry + i, PLANE);
    v128.store(target + i, sub(v128.load(target + i), productRe(ratioRe, ratioIm, re, im)));
    v128.store(target + i, sub(v128.load(target + i, PLANE), productIm(ratioRe, ratioIm, re, im)), PLANE);
  }
}

/** |Re| + |Im| @inline */
function size(at: usize): v128 {
  return add(f64x2.abs(v128.load(at)), f64x2.abs(v128.load(at, PLANE)));
}

/** @inline */
function addToBothSides(sums: usize, value: v128): void {
  accumulate(sums + Z11, value);
  accumulate(sums + Z22, value);
}

/** @inline */
function addLeastResistance(sums: usize): void {
  addToBothSides(sums, mul(splat(LEAST_LOSS), add(size(sums + Z11), size(sums + Z22))));
}

/** Adds the probes' own impedances to the duct's. The first shape's reactance goes with the port. */
function addProbes(sums: usize, samples: usize): void {
  for (let i: usize = 0, end = bytes; i < end; i += 16) {
    addLeastResistance(sums + i);
    addLeastResistance(sums + i + SECOND);
    addToBothSides(sums + i + CROSS + PLANE, v128.load(samples + i, SHAPE_REACTANCES));
    addToBothSides(sums + i + SECOND + PLANE, v128.load(samples + i, SHAPE_REACTANCES + PLANE));
  }
}

/** With `isSymmetric`, Z22 has not been summed, since it equals Z11. */
export function eliminateSecondShapes(
  sums: usize,
  samples: usize,
  usedBytes: usize,
  squareScale: f64,
  isSymmetric: bool,
): void {
  bytes = usedBytes;
  const mutual = sums + Z21;
  const tx = sums + Z11;
  const rx = sums + Z22;
  if (isSymmetric) {
    for (let entry: usize = 0; entry <= SECOND; entry += CROSS)
      memory.copy(rx + entry, tx + entry, 2 * PLANE);
  }
  addProbes(sums, samples);

  // The transmitter's second shape.
  setRatio(mutual + CROSS, tx + SECOND, squareScale);
  subtract(rx, mutual + CROSS);
  subtract(rx + CROSS, mutual + SECOND);
  setRatio(mutual + SECOND, tx + SECOND, squareScale);
  subtract(rx + SECOND, mutual + SECOND);
  setRatio(tx + CROSS, tx + SECOND, 1);
  subtract(tx, tx + CROSS);
  subtract(mutual, mutual + CROSS);
  subtract(mutual + CROSS, mutual + SECOND);

  // The receiver's.
  setRatio(mutual + CROSS, rx + SECOND, squareScale);
  subtract(tx, mutual + CROSS);
  setRatio(rx + CROSS, rx + SECOND, 1);
  subtract(rx, rx + CROSS);
  subtract(mutual, mutual + CROSS);
}
