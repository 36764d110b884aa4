// Short names for arithmetic on two doubles at once.

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** @inline */
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** @inline */
export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

/** @inline */
export function accumulate(at: usize, value: v128): void {
  v128.store(at, add(v128.load(at), value));
}

/** Re(a·b) @inline */
export function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return sub(mul(aRe, bRe), mul(aIm, bIm));
}

/** Im(a·b) @inline */
export function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return add(mul(aRe, bIm), mul(aIm, bRe));
}

/** |z|² @inline */
export function power(re: v128, im: v128): v128 {
  return add(mul(re, re), mul(im, im));
}

/** @inline */
export function lane(value: v128, second: bool): f64 {
  return second ? f64x2.extract_lane(value, 1) : f64x2.extract_lane(value, 0);
}

/** @inline */
export function sumOfLanes(value: v128): f64 {
  return lane(value, false) + lane(value, true);
}

/** @inline */
export function greaterLane(value: v128): f64 {
  return max(lane(value, false), lane(value, true));
}

/** @inline */
export function lesserLane(value: v128): f64 {
  return min(lane(value, false), lane(value, true));
}
