// The sums over the modes for a probe with two real shapes, where Z_n is the matrix c·cᵀ. With a, b, d, R and h as
// in mode-sum.ts, its three entries share one factor for each sum:
//
//   Z11   t·(h + b·d²)      with t = (h + a)/(h² − R)
//   Z21   t·(d·h + d·b)
//   Z22   as Z11, with a and b exchanged
//
// Nine complex sums are too many to load and store for each mode. So the terms of a tile of modes are laid out
// first, and the sums then run over the tile in registers.
import { eliminateSecondShapes } from './elimination';
import {
  CROSS,
  ECHO_SUMS,
  IMPEDANCE,
  INVERSE_GAMMAS,
  OPEN_ROW,
  PLANE,
  SECOND,
  SUM_ROW,
  Z11,
  Z21,
  Z22,
} from './layout';
import { accumulate, add, mul, power, productIm, productRe, splat, sub, sumOfLanes } from './vector';

// One mode's terms for one vector of samples. A complex term takes two vectors.
/** c1², the first entry of c·cᵀ, which serves as the division's numerator. */
const WEIGHT: usize = 0;
/** c2/c1, which leads from each entry of c·cᵀ to the next. */
const RATIO: usize = 16;
const ROUND_TRIP: usize = 32;
/** d, then d·b */
const MUTUAL: usize = 64;
/** a, then b·d² */
const TX_SIDE: usize = 128;
/** b, then a·d² */
const RX_SIDE: usize = 192;
const TERM_BYTES: usize = 256;

const TILE_MODES: usize = 16;
/** The terms of all the tile's modes for one vector of samples. */
const TILE_BYTES: usize = TILE_MODES * TERM_BYTES;
/** The odd length keeps the rows from falling on the same cache sets. */
const TILE_ROW: usize = TILE_BYTES + 64;
const TILE: usize = memory.data(<i32>((PLANE / 16) * TILE_ROW), 64);
/** c1²·t for each mode of the tile. */
const QUOTIENTS: usize = memory.data(<i32>TILE_MODES * 32, 64);

let gammas = 0;
let bytes: usize = 0;
let squareScale: f64 = 1;
/** Equal ends make Z22 = Z11. */
let isSymmetric = false;
let tileBytes: usize = 0;

function clearSums(sums: usize): void {
  for (let entry: usize = 0; entry <= SECOND; entry += CROSS) memory.fill(sums + entry, 0, SUM_ROW);
}

export function startShapeSums(gammaCount: i32, usedBytes: usize, scale: f64, hasEqualEnds: bool): void {
  gammas = gammaCount;
  bytes = usedBytes;
  squareScale = scale;
  isSymmetric = hasEqualEnds;
  clearSums(OPEN_ROW);
  for (let gamma = 0; gamma < gammas; gamma++) clearSums(ECHO_SUMS + <usize>gamma * SUM_ROW);
}

/** @inline */
function storeComplex(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

/** Adds one entry of Z_n to the sums for open ends. @inline */
function addOpenEntry(sums: usize, weight: v128, dRe: v128, dIm: v128): void {
  accumulate(sums + Z11, weight);
  accumulate(sums + Z21, mul(weight, dRe));
  accumulate(sums + Z21 + PLANE, mul(weight, dIm));
}

/** Adds a mode's open-ended terms, puts the rest in the tile if asked, and returns its Σ|Z·d|². @inline */
function layOutTerms(row: usize, ends: usize, travel: usize, echoes: bool, symmetric: bool): f64 {
  const scale = splat(squareScale);
  let total = splat(0);
  let at = TILE + tileBytes - TILE_ROW;
  let i: usize = 0;
  do {
    const dRe = v128.load(travel + i);
    const dIm = v128.load(travel + i, PLANE);
    const c1 = v128.load(row + i, IMPEDANCE);
    const c2 = v128.load(row + i, IMPEDANCE + PLANE);
    const first = mul(c1, c1);
    const cross = mul(c1, c2);
    const second = mul(c2, c2);
    addOpenEntry(OPEN_ROW + i, first, dRe, dIm);
    addOpenEntry(OPEN_ROW + CROSS + i, cross, dRe, dIm);
    addOpenEntry(OPEN_ROW + SECOND + i, second, dRe, dIm);
    const size = add(first, second);
    total = add(total, mul(mul(size, size), power(dRe, dIm)));
    if (!echoes) continue;

    at += TILE_ROW;
    v128.store(at, first, WEIGHT);
    // Below its cutoff a mode has c = 0.
    v128.store(at, v128.and(f64x2.div(c2, c1), f64x2.gt(first, splat(0))), RATIO);
    const aRe = v128.load(ends + i);
    const aIm = v128.load(ends + i, PLANE);
    const bRe = symmetric ? aRe : v128.load(ends + i, 2 * PLANE);
    const bIm = symmetric ? aIm : v128.load(ends + i, 3 * PLANE);
    storeComplex(at + MUTUAL, dRe, dIm);
    storeComplex(at + MUTUAL + 32, productRe(dRe, dIm, bRe, bIm), productIm(dRe, dIm, bRe, bIm));
    const squareRe = mul(scale, productRe(dRe, dIm, dRe, dIm));
    const squareIm = mul(add(scale, scale), mul(dRe, dIm));
    const farRe = productRe(bRe, bIm, squareRe, squareIm);
    const farIm = productIm(bRe, bIm, squareRe, squareIm);
    storeComplex(at + TX_SIDE, aRe, aIm);
    storeComplex(at + TX_SIDE + 32, farRe, farIm);
    storeComplex(at + ROUND_TRIP, productRe(aRe, aIm, farRe, farIm), productIm(aRe, aIm, farRe, farIm));
    if (symmetric) continue;

    storeComplex(at + RX_SIDE, bRe, bIm);
    storeComplex(
      at + RX_SIDE + 32,
      productRe(aRe, aIm, squareRe, squareIm),
      productIm(aRe, aIm, squareRe, squareIm),
    );
  } while ((i += 16) < bytes);
  return sumOfLanes(total);
}

/** Fills QUOTIENTS for one side. In a loop of its own, the division holds up no sum. @inline */
function divide(terms: usize, end: usize, side: usize, h: v128, hSquared: v128): void {
  let out = QUOTIENTS;
  do {
    const gap = sub(hSquared, v128.load(terms, ROUND_TRIP));
    const tripIm = v128.load(terms, ROUND_TRIP + 16);
    const factor = f64x2.div(v128.load(terms, WEIGHT), power(gap, tripIm));
    const re = add(h, v128.load(terms + side));
    const im = v128.load(terms + side, 16);
    storeComplex(
      out,
      mul(productRe(re, im, gap, tripIm), factor),
      mul(productIm(re, im, gap, tripIm), factor),
    );
    out += 32;
  } while ((terms += TERM_BYTES) < end);
}

/** Adds the tile's terms to the three entries of one sum. `part` is MUTUAL or a side. @inline */
function addProducts(terms: usize, end: usize, part: usize, h: v128, sums: usize): void {
  let firstRe = v128.load(sums);
  let firstIm = v128.load(sums, PLANE);
  let crossRe = v128.load(sums, CROSS);
  let crossIm = v128.load(sums, CROSS + PLANE);
  let secondRe = v128.load(sums, SECOND);
  let secondIm = v128.load(sums, SECOND + PLANE);
  let quotient = QUOTIENTS;
  do {
    const restRe = add(v128.load(terms + part, 32), part === MUTUAL ? mul(h, v128.load(terms, MUTUAL)) : h);
    let restIm = v128.load(terms + part, 48);
    if (part === MUTUAL) restIm = add(restIm, mul(h, v128.load(terms, MUTUAL + 16)));
    const tRe = v128.load(quotient);
    const tIm = v128.load(quotient, 16);
    const ratio = v128.load(terms, RATIO);
    let re = productRe(tRe, tIm, restRe, restIm);
    let im = productIm(tRe, tIm, restRe, restIm);
    firstRe = add(firstRe, re);
    firstIm = add(firstIm, im);
    crossRe = add(crossRe, (re = mul(re, ratio)));
    crossIm = add(crossIm, (im = mul(im, ratio)));
    secondRe = add(secondRe, mul(re, ratio));
    secondIm = add(secondIm, mul(im, ratio));
    quotient += 32;
  } while ((terms += TERM_BYTES) < end);
  v128.store(sums, firstRe);
  v128.store(sums, firstIm, PLANE);
  v128.store(sums, crossRe, CROSS);
  v128.store(sums, crossIm, CROSS + PLANE);
  v128.store(sums, secondRe, SECOND);
  v128.store(sums, secondIm, SECOND + PLANE);
}

/** Adds the tile to the sums of every Γ, and empties it. */
function addTile(): void {
  for (let i: usize = 0, terms = TILE; i < bytes; i += 16, terms += TILE_ROW) {
    const end = terms + tileBytes;
    for (let gamma = 0; gamma < gammas; gamma++) {
      const h = v128.load64_splat(gamma << 4, INVERSE_GAMMAS);
      const hSquared = v128.load64_splat(gamma << 4, INVERSE_GAMMAS + 8);
      const sums = ECHO_SUMS + <usize>gamma * SUM_ROW + i;
      divide(terms, end, TX_SIDE, h, hSquared);
      addProducts(terms, end, MUTUAL, h, sums + Z21);
      addProducts(terms, end, TX_SIDE, h, sums + Z11);
      if (isSymmetric) continue;
      divide(terms, end, RX_SIDE, h, hSquared);
      addProducts(terms, end, RX_SIDE, h, sums + Z22);
    }
  }
  tileBytes = 0;
}

/** Takes a mode, given its d, and returns its Σ|Z·d|². */
export function addShapeTerms(row: usize, ends: usize, travel: usize): f64 {
  if (gammas === 0) return layOutTerms(row, ends, travel, false, false);
  const modePower = isSymmetric
    ? layOutTerms(row, ends, travel, true, true)
    : layOutTerms(row, ends, travel, true, false);
  if ((tileBytes += TERM_BYTES) === TILE_BYTES) addTile();
  return modePower;
}

/** Leaves the impedances between the two feeds in ECHO_SUMS. */
export function finishShapeSums(samples: usize): void {
  if (tileBytes > 0) addTile();
  eliminateSecondShapes(OPEN_ROW, samples, bytes, squareScale, true);
  for (let gamma = 0; gamma < gammas; gamma++)
    eliminateSecondShapes(ECHO_SUMS + <usize>gamma * SUM_ROW, samples, bytes, squareScale, isSymmetric);
}
