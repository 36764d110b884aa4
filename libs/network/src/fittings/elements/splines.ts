/** Quadratic B-splines along one axis of the grid, as polynomials in each cell's own t from 0 to 1. */

/** Coefficients of 1, t, t²… */
export type Polynomial = number[];

export interface SplineCell {
  start: number;
  size: number;
  /** The number of its first spline, of either degree. */
  first: number;
  /** The three quadratics that are not zero here, and their slopes along the axis. */
  smooth: Polynomial[];
  slopes: Polynomial[];
  /** The two splines of one degree less, which span those slopes. */
  linear: Polynomial[];
}

export function times(a: Polynomial, b: Polynomial): Polynomial {
  const product: Polynomial = new Array<number>(a.length + b.length - 1).fill(0);
  a.forEach((left, i) => b.forEach((right, j) => (product[i + j] += left * right)));
  return product;
}

export const valueAt = (polynomial: Polynomial, t: number): number =>
  polynomial.reduceRight((sum, coefficient) => sum * t + coefficient, 0);

/** The cells between ascending lines. A line that is given twice lets the field kink or jump there. */
export function splineCells(lines: number[]): SplineCell[] {
  const last = lines[lines.length - 1];
  const knots = [lines[0], ...lines, last];
  const cells: SplineCell[] = [];
  for (let first = 0; first + 3 < knots.length; first++) {
    const [before, start, stop, after] = knots.slice(first, first + 4);
    const size = stop - start;
    if (size === 0) continue;
    const [falling, rising] = [size / (stop - before), size / (after - start)];
    const smooth = [
      [falling, -2 * falling, falling],
      [1 - falling, 2 * falling, -falling - rising],
      [0, 0, rising],
    ];
    const slopes = smooth.map(([, linear, square]) => [linear / size, (2 * square) / size]);
    cells.push({
      start,
      size,
      first,
      smooth,
      slopes,
      linear: [
        [1, -1],
        [0, 1],
      ],
    });
  }
  return cells;
}

/** The place of the cell that holds a coordinate, or of the nearest. */
export function cellAt(cells: SplineCell[], coordinate: number): number {
  return Math.max(
    0,
    cells.findLastIndex(({ start }) => start <= coordinate),
  );
}
