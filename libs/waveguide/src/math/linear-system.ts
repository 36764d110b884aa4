import type { ComplexVector } from './complex.js';

function swap(values: Float64Array, a: number, b: number): void {
  const held = values[a];
  values[a] = values[b];
  values[b] = held;
}

/** Solves A·x = b by elimination with row pivoting. A, stored by rows, is destroyed, and b becomes x. */
export function solveInPlace({ re, im }: ComplexVector, b: ComplexVector): void {
  const size = b.re.length;
  for (let step = 0; step < size; step++) {
    let pivot = step;
    let pivotPower = 0;
    for (let row = step; row < size; row++) {
      const power = re[row * size + step] ** 2 + im[row * size + step] ** 2;
      if (power > pivotPower) {
        pivot = row;
        pivotPower = power;
      }
    }
    const top = step * size;
    if (pivot !== step) {
      for (let column = step; column < size; column++) {
        swap(re, top + column, pivot * size + column);
        swap(im, top + column, pivot * size + column);
      }
      swap(b.re, step, pivot);
      swap(b.im, step, pivot);
    }
    // The diagonal keeps its inverse for the substitution.
    const inverseRe = (re[top + step] /= pivotPower);
    const inverseIm = (im[top + step] /= -pivotPower);
    for (let row = step + 1; row < size; row++) {
      const at = row * size;
      const factorRe = re[at + step] * inverseRe - im[at + step] * inverseIm;
      const factorIm = re[at + step] * inverseIm + im[at + step] * inverseRe;
      for (let column = step + 1; column < size; column++) {
        re[at + column] -= factorRe * re[top + column] - factorIm * im[top + column];
        im[at + column] -= factorRe * im[top + column] + factorIm * re[top + column];
      }
      b.re[row] -= factorRe * b.re[step] - factorIm * b.im[step];
      b.im[row] -= factorRe * b.im[step] + factorIm * b.re[step];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    const at = row * size;
    let restRe = b.re[row];
    let restIm = b.im[row];
    for (let column = row + 1; column < size; column++) {
      restRe -= re[at + column] * b.re[column] - im[at + column] * b.im[column];
      restIm -= re[at + column] * b.im[column] + im[at + column] * b.re[column];
    }
    b.re[row] = restRe * re[at + row] - restIm * im[at + row];
    b.im[row] = restRe * im[at + row] + restIm * re[at + row];
  }
}
