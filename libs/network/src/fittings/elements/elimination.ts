/** Gaussian elimination of the first unknowns of a dense symmetric matrix, of which the lower triangle is kept. */

const PANEL = 48;

/** Subtracts scaled·unitᵀ from the rows and columns past the panel. Three by three, the sums fill the registers. */
function updateRest(
  matrix: Float64Array,
  size: number,
  from: number,
  scaled: Float64Array,
  unit: Float64Array,
  width: number,
): void {
  for (let row = from; row < size; row += 3) {
    for (let column = from; column <= row; column += 3) {
      let s00 = 0,
        s01 = 0,
        s02 = 0,
        s10 = 0,
        s11 = 0,
        s12 = 0,
        s20 = 0,
        s21 = 0,
        s22 = 0;
      const stop = row * PANEL + width;
      for (let i = row * PANEL, j = column * PANEL; i < stop; i++, j++) {
        const b0 = unit[j],
          b1 = unit[j + PANEL],
          b2 = unit[j + 2 * PANEL];
        let a = scaled[i];
        s00 += a * b0;
        s01 += a * b1;
        s02 += a * b2;
        a = scaled[i + PANEL];
        s10 += a * b0;
        s11 += a * b1;
        s12 += a * b2;
        a = scaled[i + 2 * PANEL];
        s20 += a * b0;
        s21 += a * b1;
        s22 += a * b2;
      }
      subtractThree(matrix, size, row, column, s00, s01, s02);
      subtractThree(matrix, size, row + 1, column, s10, s11, s12);
      subtractThree(matrix, size, row + 2, column, s20, s21, s22);
    }
  }
}

function subtractThree(
  matrix: Float64Array,
  size: number,
  row: number,
  column: number,
  a: number,
  b: number,
  c: number,
): void {
  if (row >= size) return;
  const at = row * size + column;
  matrix[at] -= a;
  if (column + 1 <= row) matrix[at + 1] -= b;
  if (column + 2 <= row) matrix[at + 2] -= c;
}

/** Leaves the Schur complement in the rows and columns from `count` on. It does not pivot. */
export function eliminate(matrix: Float64Array, size: number, count: number): void {
  const [scaled, unit] = [0, 1].map(() => new Float64Array((size + 2) * PANEL));
  const pivots = new Float64Array(PANEL);
  for (let start = 0; start < count; start += PANEL) {
    const width = Math.min(PANEL, count - start);
    for (let row = start; row < size; row++) {
      const here = row * PANEL;
      for (let step = 0; step < width && start + step <= row; step++) {
        const above = (start + step) * PANEL;
        let rest = matrix[row * size + start + step];
        for (let earlier = 0; earlier < step; earlier++)
          rest -= scaled[here + earlier] * unit[above + earlier];
        if (start + step === row) pivots[step] = rest;
        scaled[here + step] = rest;
        unit[here + step] = rest / pivots[step];
      }
    }
    updateRest(matrix, size, start + width, scaled, unit, width);
  }
}
