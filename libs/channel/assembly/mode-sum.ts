// The sums over the modes for one block of samples and several Γ.
//
// With a = e^{−2γL1}, b = e^{−2γL2}, d = e^{−γL}, R = a·b·d² and h = 1/Γ, polynomial division splits each
// mode's term into its value for open ends and a remainder (linear·h + constant)/(h² − R):
//
//          open    linear            constant
//   Z21    Z·d     Z·d·(a + b)       Z·d·(a·b + R)
//   Z11    Z       Z·(a + b·d²)      2·Z·R
//   Z22    Z       Z·(b + a·d²)      2·Z·R
//
// All of that is shared, which leaves 18 operations for each Γ. A probe with two shapes goes to shape-sum.ts.
import {
  ECHO_SUMS,
  END_ROW,
  IMPEDANCE,
  INVERSE_GAMMAS,
  OPEN_ROW,
  OPEN_SUMS,
  PLANE,
  SUM_ROW,
  usedBytes,
  Z11,
  Z21,
  Z22,
} from './layout';
import { propagate } from './propagator';
import { addShapeTerms, finishShapeSums, startShapeSums } from './shape-sum';
import { fillEndRow, fillModeRow, OVERLAPS } from './tables';
import { accumulate, add, mul, power, productIm, productRe, splat, sub, sumOfLanes } from './vector';

const TRAVEL: usize = memory.data(2 * <i32>PLANE, 16);
/** Re R, Im R and (Im R)² */
const ROUND_TRIP: usize = memory.data(3 * <i32>PLANE, 16);
const LINEAR: usize = memory.data(2 * <i32>PLANE, 16);
const CONSTANT: usize = memory.data(2 * <i32>PLANE, 16);

let records: usize = 0;
let modeCount = 0;
let terms = 0;
let isComplex = false;
let leastLoss: f64 = 0;
let modePowers: usize = 0;
let isTwoPort = false;
let hasShapes = false;
let distanceM: f64 = 0;
let txEndM: f64 = 0;
let rxEndM: f64 = 0;
/** e^{−2·leastLoss·L}, which turns the square of the scaled d into the true one. */
export let squareScale: f64 = 1;

export function setDuct(
  at: usize,
  count: i32,
  basisTerms: i32,
  complex: bool,
  loss: f64,
  powers: usize,
): void {
  records = at;
  modeCount = count;
  terms = basisTerms;
  isComplex = complex;
  leastLoss = loss;
  modePowers = powers;
  memory.fill(powers, 0, count << 3);
}

export function setLayout(distance: f64, txEnd: f64, rxEnd: f64, twoPort: bool, shapes: bool): void {
  distanceM = distance;
  txEndM = txEnd;
  rxEndM = rxEnd;
  isTwoPort = twoPort;
  // Only two shapes ever write to this row.
  if (hasShapes) memory.fill(OPEN_ROW, 0, SUM_ROW);
  hasShapes = shapes;
  const nepers = 2 * leastLoss * distance;
  squareScale = nepers < 250 ? Math.exp(-nepers) : 0;
}

/** Adds a mode's open-ended terms, prepares its echoes of Z21 if asked, and returns its Σ|Z·d|². @inline */
function addOpenTerms(
  row: usize,
  ends: usize,
  bytes: usize,
  complex: bool,
  echoes: bool,
  twoPort: bool,
): f64 {
  const scale = splat(squareScale);
  let total = splat(0);
  let i: usize = 0;
  do {
    const dRe = v128.load(i, TRAVEL);
    const dIm = v128.load(i, TRAVEL + PLANE);
    const zRe = v128.load(row + i, IMPEDANCE);
    let re = mul(zRe, dRe);
    let im = mul(zRe, dIm);
    v128.store(i, add(v128.load(i, OPEN_SUMS + Z11), zRe), OPEN_SUMS + Z11);
    if (complex) {
      const zIm = v128.load(row + i, IMPEDANCE + PLANE);
      re = sub(re, mul(zIm, dIm));
      im = add(im, mul(zIm, dRe));
      accumulate(OPEN_SUMS + Z11 + PLANE + i, zIm);
    }
    v128.store(i, add(v128.load(i, OPEN_SUMS + Z21), re), OPEN_SUMS + Z21);
    v128.store(i, add(v128.load(i, OPEN_SUMS + Z21 + PLANE), im), OPEN_SUMS + Z21 + PLANE);
    total = add(total, power(re, im));
    if (!echoes) continue;

    const firstRe = v128.load(ends + i);
    const firstIm = v128.load(ends + i, PLANE);
    const secondRe = v128.load(ends + i, 2 * PLANE);
    const secondIm = v128.load(ends + i, 3 * PLANE);
    const eitherRe = twoPort ? add(firstRe, secondRe) : firstRe;
    const eitherIm = twoPort ? add(firstIm, secondIm) : firstIm;
    const bothRe = twoPort ? productRe(firstRe, firstIm, secondRe, secondIm) : secondRe;
    const bothIm = twoPort ? productIm(firstRe, firstIm, secondRe, secondIm) : secondIm;
    v128.store(i, productRe(re, im, eitherRe, eitherIm), LINEAR);
    v128.store(i, productIm(re, im, eitherRe, eitherIm), LINEAR + PLANE);
    const squareRe = mul(scale, productRe(dRe, dIm, dRe, dIm));
    const squareIm = mul(add(scale, scale), mul(dRe, dIm));
    const tripRe = productRe(bothRe, bothIm, squareRe, squareIm);
    const tripIm = productIm(bothRe, bothIm, squareRe, squareIm);
    v128.store(i, tripRe, ROUND_TRIP);
    v128.store(i, tripIm, ROUND_TRIP + PLANE);
    v128.store(i, mul(tripIm, tripIm), ROUND_TRIP + 2 * PLANE);
    const restRe = add(bothRe, tripRe);
    const restIm = add(bothIm, tripIm);
    v128.store(i, productRe(re, im, restRe, restIm), CONSTANT);
    v128.store(i, productIm(re, im, restRe, restIm), CONSTANT + PLANE);
  } while ((i += 16) < bytes);
  return sumOfLanes(total);
}

/** Prepares the echoes of Z11 or Z22 for a real Z, given the factors of the probe's own end and of the far one. */
function prepareSelfEchoes(row: usize, near: usize, far: usize, bytes: usize): void {
  const scale = splat(squareScale);
  let i: usize = 0;
  do {
    const dRe = v128.load(i, TRAVEL);
    const dIm = v128.load(i, TRAVEL + PLANE);
    const squareRe = mul(scale, productRe(dRe, dIm, dRe, dIm));
    const squareIm = mul(add(scale, scale), mul(dRe, dIm));
    const farRe = v128.load(far + i);
    const farIm = v128.load(far + i, PLANE);
    const re = add(v128.load(near + i), productRe(farRe, farIm, squareRe, squareIm));
    const im = add(v128.load(near + i, PLANE), productIm(farRe, farIm, squareRe, squareIm));
    const tripRe = v128.load(i, ROUND_TRIP);
    const tripIm = v128.load(i, ROUND_TRIP + PLANE);
    const z = v128.load(row + i, IMPEDANCE);
    v128.store(i, mul(z, re), LINEAR);
    v128.store(i, mul(z, im), LINEAR + PLANE);
    v128.store(i, mul(add(z, z), tripRe), CONSTANT);
    v128.store(i, mul(add(z, z), tripIm), CONSTANT + PLANE);
  } while ((i += 16) < bytes);
}

/** Adds the prepared remainder for one Γ, or for two that then share the loads. @inline */
function addRemainders(inverses: usize, sums: usize, bytes: usize, isPair: bool): void {
  const h = v128.load64_splat(inverses);
  const g = v128.load64_splat(inverses, 8);
  const nextH = isPair ? v128.load64_splat(inverses, 16) : h;
  const nextG = isPair ? v128.load64_splat(inverses, 24) : g;
  const one = splat(1);
  let i: usize = 0;
  do {
    const tripRe = v128.load(i, ROUND_TRIP);
    const tripIm = v128.load(i, ROUND_TRIP + PLANE);
    const tripImSquared = v128.load(i, ROUND_TRIP + 2 * PLANE);
    const linearRe = v128.load(i, LINEAR);
    const linearIm = v128.load(i, LINEAR + PLANE);
    const constantRe = v128.load(i, CONSTANT);
    const constantIm = v128.load(i, CONSTANT + PLANE);
    const at = sums + i;

    let gap = sub(g, tripRe);
    let inverse = f64x2.div(one, add(mul(gap, gap), tripImSquared));
    let re = add(mul(linearRe, h), constantRe);
    let im = add(mul(linearIm, h), constantIm);
    v128.store(at, add(v128.load(at), mul(productRe(re, im, gap, tripIm), inverse)));
    v128.store(at, add(v128.load(at, PLANE), mul(productIm(re, im, gap, tripIm), inverse)), PLANE);
    if (!isPair) continue;

    gap = sub(nextG, tripRe);
    inverse = f64x2.div(one, add(mul(gap, gap), tripImSquared));
    re = add(mul(linearRe, nextH), constantRe);
    im = add(mul(linearIm, nextH), constantIm);
    v128.store(at, add(v128.load(at, SUM_ROW), mul(productRe(re, im, gap, tripIm), inverse)), SUM_ROW);
    v128.store(
      at,
      add(v128.load(at, SUM_ROW + PLANE), mul(productIm(re, im, gap, tripIm), inverse)),
      SUM_ROW + PLANE,
    );
  } while ((i += 16) < bytes);
}

function addEchoes(which: usize, gammas: i32, bytes: usize): void {
  let gamma = 0;
  for (; gamma + 1 < gammas; gamma += 2) {
    addRemainders(INVERSE_GAMMAS + (gamma << 4), ECHO_SUMS + <usize>gamma * SUM_ROW + which, bytes, true);
  }
  if (gamma < gammas)
    addRemainders(INVERSE_GAMMAS + (gamma << 4), ECHO_SUMS + <usize>gamma * SUM_ROW + which, bytes, false);
}

/** Each case is its own loop, free of branches. */
function addDirectPath(row: usize, ends: usize, bytes: usize, echoes: bool): f64 {
  if (isComplex) {
    return echoes
      ? addOpenTerms(row, ends, bytes, true, true, false)
      : addOpenTerms(row, ends, bytes, true, false, false);
  }
  if (!echoes) return addOpenTerms(row, ends, bytes, false, false, false);
  return isTwoPort
    ? addOpenTerms(row, ends, bytes, false, true, true)
    : addOpenTerms(row, ends, bytes, false, true, false);
}

/** Adds all of a mode's terms, and returns its Σ|Z·d|². @inline */
function addTerms(row: usize, ends: usize, bytes: usize, gammas: i32): f64 {
  const modePower = addDirectPath(row, ends, bytes, gammas > 0);
  if (gammas > 0) addEchoes(Z21, gammas, bytes);
  if (gammas > 0 && isTwoPort) {
    prepareSelfEchoes(row, ends, ends + 2 * PLANE, bytes);
    addEchoes(Z11, gammas, bytes);
    prepareSelfEchoes(row, ends + 2 * PLANE, ends, bytes);
    addEchoes(Z22, gammas, bytes);
  }
  return modePower;
}

/** What a table's address points to: rows to read, rows to fill and keep, or one row for each mode to reuse. */
export const READY = 0;
export const TO_KEEP = 1;
export const TO_DISCARD = 2;

/** Fills OPEN_SUMS, and ECHO_SUMS for the first `gammas` of INVERSE_GAMMAS, and adds to the modes' powers. */
export function sumModes(
  samples: usize,
  sampleCount: i32,
  gammas: i32,
  row: usize,
  rowState: i32,
  ends: usize,
  endState: i32,
): void {
  const bytes = usedBytes(sampleCount);
  memory.fill(OPEN_SUMS, 0, Z22);
  for (let gamma = 0; gamma < gammas; gamma++)
    memory.fill(ECHO_SUMS + <usize>gamma * SUM_ROW, 0, isTwoPort ? SUM_ROW : Z11);
  if (hasShapes) startShapeSums(gammas, bytes, squareScale, txEndM === rxEndM);
  for (let mode = 0; mode < modeCount; mode++) {
    if (rowState !== READY)
      fillModeRow(
        records + <usize>mode * (OVERLAPS + (terms << 3)),
        terms,
        isComplex,
        hasShapes,
        samples,
        bytes,
        row,
      );
    if (gammas > 0 && endState !== READY) fillEndRow(row, bytes, txEndM, rxEndM, isTwoPort, ends);
    propagate(row, bytes, distanceM, leastLoss, TRAVEL);
    const total = modePowers + (mode << 3);
    const modePower = hasShapes ? addShapeTerms(row, ends, TRAVEL) : addTerms(row, ends, bytes, gammas);
    store<f64>(total, load<f64>(total) + modePower);
    if (rowState !== TO_DISCARD) row += IMPEDANCE + (isComplex ? 2 * PLANE : PLANE);
    if (endState !== TO_DISCARD) ends += END_ROW;
  }
  if (hasShapes) finishShapeSums(samples);
}
