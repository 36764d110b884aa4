function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

function scale(target: Float64Array, factor: number): void {
  for (let index = 0; index < target.length; index++) target[index] *= factor;
}

/** One cycle of GMRES: the x that brings A·x nearest to b within `mostSteps` products. b is overwritten. */
export function gmres(
  apply: (x: Float64Array) => Float64Array,
  b: Float64Array,
  tolerance: number,
  mostSteps: number,
): Float64Array {
  const misses = [Math.sqrt(dot(b, b))];
  const [basis, columns]: [Float64Array[], number[][]] = [[b], []];
  const rotations: [cos: number, sin: number][] = [];
  scale(b, 1 / misses[0]);
  for (let step = 0; step < mostSteps && Math.abs(misses[step]) > tolerance; step++) {
    const next = apply(basis[step]);
    const column = basis.map((earlier) => {
      const part = dot(next, earlier);
      addScaled(next, -part, earlier);
      return part;
    });
    const rest = Math.sqrt(dot(next, next));
    scale(next, 1 / rest);
    basis.push(next);
    rotations.forEach(([cos, sin], row) => {
      const upper = cos * column[row] + sin * column[row + 1];
      column[row + 1] = cos * column[row + 1] - sin * column[row];
      column[row] = upper;
    });
    const length = Math.hypot(column[step], rest);
    const [cos, sin] = [column[step] / length, rest / length];
    rotations.push([cos, sin]);
    column[step] = length;
    columns.push(column);
    misses.push(-sin * misses[step]);
    misses[step] *= cos;
  }
  const x = new Float64Array(b.length);
  for (let step = columns.length - 1; step >= 0; step--) {
    const weight = misses[step] / columns[step][step];
    for (let row = 0; row < step; row++) misses[row] -= weight * columns[step][row];
    addScaled(x, weight, basis[step]);
  }
  return x;
}
