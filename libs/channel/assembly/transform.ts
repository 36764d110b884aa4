// Σ x_i·e^{+j2πik/size} for zero-padded input: radix 4, in place, decimation in time.
//
// The work area holds pairs of neighbouring outputs, 32 bytes each: two real parts, then two imaginary parts.
// With R-fold padding the first log2(R) stages would only copy each input R times, so they are skipped.
import { add, greaterLane, mul, power, productIm, productRe, splat, sub } from './vector';

/** Transforms up to this length run whole within the first-level cache. */
const CACHED_LENGTH = 1024;
/** w, w² and w³ for one pair of outputs. */
const TWIDDLE_BYTES = 96;

let twiddles: usize = 0;

/** The factors of the pass that yields `length` lie in the bytes from 12·length to 24·length. @inline */
function twiddlesFor(length: i32): usize {
  return twiddles + length * 12;
}

export function fillTwiddles(base: usize, length: i32): void {
  twiddles = base;
  for (let k = 0; k < length / 4; k++) {
    for (let exponent = 1; exponent <= 3; exponent++) {
      const at = twiddlesFor(length) + (k >> 1) * TWIDDLE_BYTES + (k & 1) * 8 + (exponent - 1) * 32;
      const angle = (2 * Math.PI * <f64>(k * exponent)) / length;
      store<f64>(at, Math.cos(angle));
      store<f64>(at, Math.sin(angle), 16);
    }
  }
}

/** Stores a pair of outputs, or only their powers, and returns the running greatest power. @inline */
function emit(at: usize, re: v128, im: v128, asPower: bool, greatest: v128): v128 {
  if (asPower) {
    const value = power(re, im);
    v128.store(at, value);
    return f64x2.pmax(greatest, value);
  }
  v128.store(at, re);
  v128.store(at, im, 16);
  return greatest;
}

/** Joins the transforms a, b, c, d of the inputs at 0, 1, 2, 3 modulo 4. @inline */
// prettier-ignore
function butterfly(
  aRe: v128, aIm: v128, bRe: v128, bIm: v128, cRe: v128, cIm: v128, dRe: v128, dIm: v128,
  w: usize, out: usize, quarter: usize, asPower: bool, greatest: v128,
): v128 {
  const c2Re = productRe(cRe, cIm, v128.load(w, 32), v128.load(w, 48));
  const c2Im = productIm(cRe, cIm, v128.load(w, 32), v128.load(w, 48));
  const evenSumRe = add(aRe, c2Re);
  const evenSumIm = add(aIm, c2Im);
  const evenGapRe = sub(aRe, c2Re);
  const evenGapIm = sub(aIm, c2Im);
  const b1Re = productRe(bRe, bIm, v128.load(w), v128.load(w, 16));
  const b1Im = productIm(bRe, bIm, v128.load(w), v128.load(w, 16));
  const d3Re = productRe(dRe, dIm, v128.load(w, 64), v128.load(w, 80));
  const d3Im = productIm(dRe, dIm, v128.load(w, 64), v128.load(w, 80));
  const oddSumRe = add(b1Re, d3Re);
  const oddSumIm = add(b1Im, d3Im);
  const oddGapRe = sub(b1Re, d3Re);
  const oddGapIm = sub(b1Im, d3Im);
  greatest = emit(out, add(evenSumRe, oddSumRe), add(evenSumIm, oddSumIm), asPower, greatest);
  greatest = emit(out + quarter, sub(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe), asPower, greatest);
  greatest = emit(out + 2 * quarter, sub(evenSumRe, oddSumRe), sub(evenSumIm, oddSumIm), asPower, greatest);
  return emit(out + 3 * quarter, add(evenGapRe, oddGapIm), sub(evenGapIm, oddGapRe), asPower, greatest);
}

/** One pass over `total` values, yielding transforms of `length`. Bit reversal has left b and c swapped. @inline */
function pass(work: usize, total: i32, length: i32, powers: usize, asPower: bool): v128 {
  const quarter: usize = length * 4;
  const first = twiddlesFor(length);
  let greatest = splat(0);
  for (let start = work, stop = work + total * 16; start < stop; start += 4 * quarter) {
    let a = start;
    let w = first;
    do {
      const c = a + quarter;
      const b = a + 2 * quarter;
      const d = a + 3 * quarter;
      // prettier-ignore
      greatest = butterfly(
        v128.load(a), v128.load(a, 16), v128.load(b), v128.load(b, 16),
        v128.load(c), v128.load(c, 16), v128.load(d), v128.load(d, 16),
        w, asPower ? powers : a, asPower ? quarter >> 1 : quarter, asPower, greatest,
      );
      if (asPower) powers += 16;
      w += TWIDDLE_BYTES;
    } while ((a += 32) < start + quarter);
  }
  return greatest;
}

function complexPass(work: usize, total: i32, length: i32): void {
  pass(work, total, length, 0, false);
}

/** Grows transforms of `done` values into transforms of `length`, depth first. */
function grow(work: usize, total: i32, done: i32, length: i32): void {
  if (length === done) return;
  if (total > CACHED_LENGTH && total > done * 4) {
    const part = total / 4;
    for (let index = 0; index < 4; index++) grow(work + index * part * 16, part, done, part);
    if (length === total) complexPass(work, total, total);
    return;
  }
  for (done *= 4; done <= length; done *= 4) complexPass(work, total, done);
}

/** A pair from the skipped stages: an input twice, or without padding its sum and difference with its partner. @inline */
function input(at: usize, partner: usize, isFolded: bool): v128 {
  const value = v128.load64_splat(at);
  return isFolded ? add(value, mul(v128.load64_splat(at + partner), f64x2(1, -1))) : value;
}

/** Gathers `span` inputs in bit-reversed order, and runs the first stage that does any work. @inline */
// prettier-ignore
function firstPass(
  re: usize, im: usize, stride: usize, span: i32, copies: i32, work: usize, radix: i32, isFolded: bool,
): void {
  const groups = span / radix;
  const apart = <usize>groups * stride;
  const partner = <usize>span * stride;
  const quarter: usize = copies * 16;
  const first = twiddlesFor(4 * copies);
  for (let group = 0, reversed = 0; group < groups; group++, work += <usize>radix * quarter) {
    const x = re + <usize>reversed * stride;
    const y = im + <usize>reversed * stride;
    reversed ^= groups - (groups >> (ctz(group + 1) + 1));
    const aRe = input(x, partner, isFolded);
    const aIm = input(y, partner, isFolded);
    const bRe = input(x + apart, partner, isFolded);
    const bIm = input(y + apart, partner, isFolded);
    if (radix === 2) {
      for (let out = work, w = first; out < work + quarter; out += 32, w += TWIDDLE_BYTES) {
        const turnedRe = productRe(bRe, bIm, v128.load(w, 32), v128.load(w, 48));
        const turnedIm = productIm(bRe, bIm, v128.load(w, 32), v128.load(w, 48));
        emit(out, add(aRe, turnedRe), add(aIm, turnedIm), false, aRe);
        emit(out + quarter, sub(aRe, turnedRe), sub(aIm, turnedIm), false, aRe);
      }
    } else {
      const cRe = input(x + 2 * apart, partner, isFolded);
      const cIm = input(y + 2 * apart, partner, isFolded);
      const dRe = input(x + 3 * apart, partner, isFolded);
      const dIm = input(y + 3 * apart, partner, isFolded);
      for (let out = work, w = first; out < work + quarter; out += 32, w += TWIDDLE_BYTES) {
        butterfly(aRe, aIm, bRe, bIm, cRe, cIm, dRe, dIm, w, out, quarter, false, aRe);
      }
    }
  }
}

/** The one input beyond the span, as N = 2^k + 1 has, belongs to the first group with the phase 2πk/copies. */
function addLastInput(re: f64, im: f64, copies: i32, length: i32, work: usize): void {
  for (let k = 0; k < length; k++) {
    // e^{j2πk/copies} is the square of w² in the table of 4·copies.
    const w = twiddlesFor(4 * copies) + ((k & (copies - 1)) >> 1) * TWIDDLE_BYTES + (k & 1) * 8;
    const halfRe = load<f64>(w, 32);
    const halfIm = load<f64>(w, 48);
    const cosine = halfRe * halfRe - halfIm * halfIm;
    const sine = 2 * halfRe * halfIm;
    const at = work + (k >> 1) * 32 + (k & 1) * 8;
    store<f64>(at, load<f64>(at) + (re * cosine - im * sine));
    store<f64>(at, load<f64>(at, 16) + (re * sine + im * cosine), 16);
  }
}

/** Everything but the last pass. The input must read as zero from `count` up to the next power of two. */
function transformQuarters(re: usize, im: usize, stride: usize, count: i32, size: i32, work: usize): void {
  const span = min(1 << (32 - clz(count - 2)), size / 2);
  const copies = size / span;
  const isFolded = count > span + 1;
  const radix = ctz(span) & 1 ? 2 : 4;
  if (isFolded && radix === 2) firstPass(re, im, stride, span, 2, work, 2, true);
  else if (isFolded) firstPass(re, im, stride, span, 2, work, 4, true);
  else if (radix === 2) firstPass(re, im, stride, span, copies, work, 2, false);
  else firstPass(re, im, stride, span, copies, work, 4, false);
  if (count === span + 1) {
    addLastInput(
      load<f64>(re + <usize>span * stride),
      load<f64>(im + <usize>span * stride),
      copies,
      radix * copies,
      work,
    );
  }
  grow(work, size, radix * copies, size / 4);
}

/** Leaves the transform in the work area. `count` is at least 16. */
export function transform(re: usize, im: usize, stride: usize, count: i32, size: i32, work: usize): void {
  transformQuarters(re, im, stride, count, size, work);
  complexPass(work, size, size);
}

/** Writes the transform's powers, and returns the greatest. */
export function powerProfile(re: usize, im: usize, count: i32, size: i32, work: usize, powers: usize): f64 {
  transformQuarters(re, im, 8, count, size, work);
  return greaterLane(pass(work, size, size, powers, true));
}
