/**
 * One cell's share of ∫ curl H · curl W − k² H·W. In terms of H, a metal wall is the natural boundary, so the
 * splines need not know where it is. Each component is of one degree less along its own axis, which keeps out
 * false solutions.
 */
import { POWERS } from './moments.js';
import { type Polynomial, type SplineCell, times, valueAt } from './splines.js';

export type Cell = readonly [x: SplineCell, y: SplineCell, z: SplineCell];

/** 2 × 3 × 3 splines for each of the three components. */
const PER_COMPONENT = 18;
export const CELL_UNKNOWNS = 3 * PER_COMPONENT;

export const WAVENUMBER = 2 * Math.PI;

/** A trace of air in the metal, so that a spline that barely reaches the air leaves the system solvable. */
const AIR_IN_METAL = 1e-7;

/** The splines of a component along each axis, differentiated along `slopeAxis`. */
function factors(cell: Cell, component: number, slopeAxis: number): Polynomial[][] {
  return cell.map((spline, axis) =>
    axis === component ? spline.linear : axis === slopeAxis ? spline.slopes : spline.smooth,
  );
}

/** The numbers of a cell's splines along each axis, in the order of its matrix. */
export function splinesOf(cell: Cell): [component: number, x: number, y: number, z: number][] {
  return [0, 1, 2].flatMap((component) => {
    const [xs, ys, zs] = factors(cell, component, -1).map((list, axis) =>
      list.map((_, index) => cell[axis].first + index),
    );
    return xs.flatMap((x) =>
      ys.flatMap((y) => zs.map((z): [number, number, number, number] => [component, x, y, z])),
    );
  });
}

/** Each spline's value at a point, in the same order. */
export function valuesAt(cell: Cell, point: readonly number[]): Float64Array {
  const values = new Float64Array(CELL_UNKNOWNS);
  let at = 0;
  for (let component = 0; component < 3; component++) {
    const [xs, ys, zs] = factors(cell, component, -1).map((list, axis) =>
      list.map((spline) => valueAt(spline, (point[axis] - cell[axis].start) / cell[axis].size)),
    );
    for (const x of xs) for (const y of ys) for (const z of zs) values[at++] = x * y * z;
  }
  return values;
}

export const componentOf = (unknown: number): number => Math.floor(unknown / PER_COMPONENT);

const productTables = new WeakMap<Polynomial[], Map<Polynomial[], Float64Array>>();

/** The coefficients of every product of one spline from each list. */
function productsOf(left: Polynomial[], right: Polynomial[]): Float64Array {
  const tables = productTables.get(left) ?? new Map<Polynomial[], Float64Array>();
  productTables.set(left, tables);
  let table = tables.get(right);
  if (!table) {
    tables.set(right, (table = new Float64Array(left.length * right.length * POWERS)));
    for (const [index, product] of left.flatMap((a) => right.map((b) => times(a, b))).entries())
      table.set(product, index * POWERS);
  }
  return table;
}

/** Sums over the last of three indices against each product, whose number becomes the first index. */
function contract(values: Float64Array, rows: number, products: Float64Array, sums: Float64Array): number {
  let at = 0;
  for (let from = 0; from < products.length; from += POWERS) {
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let power = 0; power < POWERS; power++)
        sum += values[row * POWERS + power] * products[from + power];
      sums[at++] = sum;
    }
  }
  return at / POWERS;
}

const scratch = [0, 1, 2].map(() => new Float64Array(9 ** 3));

type Term = [component: number, slopeAxis: number];

function addTerm(
  matrix: Float64Array,
  cell: Cell,
  moments: Float64Array,
  row: Term,
  column: Term,
  scale: number,
): void {
  const [left, right] = [factors(cell, ...row), factors(cell, ...column)];
  let [values, rows] = [moments, POWERS ** 2];
  for (let axis = 2; axis >= 0; axis--) {
    rows = contract(values, rows, productsOf(left[axis], right[axis]), scratch[axis]);
    values = scratch[axis];
  }
  const [rowsY, rowsZ, columnsY, columnsZ] = [
    left[1].length,
    left[2].length,
    right[1].length,
    right[2].length,
  ];
  let at = 0;
  for (let ix = 0; ix < left[0].length; ix++)
    for (let jx = 0; jx < right[0].length; jx++)
      for (let iy = 0; iy < rowsY; iy++)
        for (let jy = 0; jy < columnsY; jy++)
          for (let iz = 0; iz < rowsZ; iz++) {
            const i = row[0] * PER_COMPONENT + (ix * rowsY + iy) * rowsZ + iz;
            const j = column[0] * PER_COMPONENT + (jx * columnsY + jy) * columnsZ;
            for (let jz = 0; jz < columnsZ; jz++) matrix[i * CELL_UNKNOWNS + j + jz] += scale * values[at++];
          }
}

/** The cell's matrix by rows. Only its lower triangle is complete. */
export function elementMatrix(cell: Cell, airMoments: Float64Array): Float64Array {
  const moments = airMoments.map((air, index) => {
    const [a, b, c] = [Math.floor(index / POWERS ** 2), Math.floor(index / POWERS) % POWERS, index % POWERS];
    return air + AIR_IN_METAL / ((a + 1) * (b + 1) * (c + 1));
  });
  const volume = cell[0].size * cell[1].size * cell[2].size;
  const matrix = new Float64Array(CELL_UNKNOWNS ** 2);
  for (let component = 0; component < 3; component++) {
    addTerm(matrix, cell, moments, [component, -1], [component, -1], -(WAVENUMBER ** 2) * volume);
    for (let other = 0; other < 3; other++) {
      if (other !== component) addTerm(matrix, cell, moments, [component, other], [component, other], volume);
      if (other < component) addTerm(matrix, cell, moments, [component, other], [other, component], -volume);
    }
  }
  return matrix;
}
