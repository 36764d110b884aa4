/**
 * Bessel functions of whole order, to about 1e-15 absolute. A mode table needs thousands of values, so each
 * comes from a Taylor series about the nearest whole argument, and the series are kept.
 */

/** Within ½ of the centre, the first term left out is below 1e-15. */
const TERMS = 14;
const seriesByCentre: Float64Array[] = [];

/** J_0(x), J_1(x)… until they vanish, by Miller's downward recurrence. */
function allOrders(x: number): Float64Array {
  const values = new Float64Array(Math.ceil(x + 14 * Math.cbrt(x)) + 2 * TERMS);
  if (x === 0) return values.fill(1, 0, 1);
  values[values.length - 2] = 1e-150;
  for (let n = values.length - 2; n > 0; n--) values[n - 1] = ((2 * n) / x) * values[n] - values[n + 1];
  // J_0 + 2·(J_2 + J_4 + …) = 1
  const norm = values.reduce((sum, value, n) => (n % 2 ? sum : sum + 2 * value), -values[0]);
  return values.map((value) => value / norm);
}

/** The coefficients for every order, from 2·J′_n = J_{n−1} − J_{n+1}. */
function taylorSeries(centre: number): Float64Array {
  let row = allOrders(centre);
  const series = new Float64Array(row.length * TERMS);
  for (let term = 0; term < TERMS; term++) {
    row.forEach((value, n) => (series[n * TERMS + term] = value));
    row = row.map((_, n, last) => ((n ? last[n - 1] : -last[1]) - (last[n + 1] ?? 0)) / (2 * (term + 1)));
  }
  return series;
}

/** J_n(x) for n ≥ 0 and x ≥ 0. */
export function besselJ(order: number, x: number): number {
  const centre = Math.floor(x + 0.5);
  const series = (seriesByCentre[centre] ??= taylorSeries(centre));
  const first = order * TERMS;
  if (first >= series.length) return 0;
  const offset = x - centre;
  const square = offset * offset;
  // Two short chains run side by side.
  let even = 0;
  let odd = 0;
  for (let index = first + TERMS - 2; index >= first; index -= 2) {
    even = even * square + series[index];
    odd = odd * square + series[index + 1];
  }
  return even + odd * offset;
}

/** J′_n(x) */
export function besselJPrime(order: number, x: number): number {
  return order === 0 ? -besselJ(1, x) : (besselJ(order - 1, x) - besselJ(order + 1, x)) / 2;
}

/** The zero of f between x and x + 1, or null. Zeros of J_n and of J′_n lie further apart than that. */
export function zeroInUnitInterval(f: (x: number) => number, x: number): number | null {
  let [low, high] = [x, x + 1];
  const startsPositive = f(low) > 0;
  if (startsPositive === f(high) > 0) return null;
  for (let middle = x + 0.5; middle > low && middle < high; middle = (low + high) / 2) {
    if (f(middle) > 0 === startsPositive) low = middle;
    else high = middle;
  }
  return low;
}
