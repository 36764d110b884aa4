/** A square matrix whose rows go in fours that share one list of columns, so that four sums share each look-up. */
export interface SparseMatrix {
  /** Padded to whole fours by repeating the last. */
  rows: Uint16Array;
  /** By four of rows, where its columns start. */
  starts: Int32Array;
  columns: Uint16Array;
  /** Four for each entry of `columns`. */
  values: Float64Array;
}

/** `dense` is by rows, and `order` should put rows with like zeros together. */
export function sparseMatrix(dense: Float64Array, order: number[]): SparseMatrix {
  const size = order.length;
  const rows = new Uint16Array(4 * Math.ceil(size / 4)).map((_, place) => order[Math.min(place, size - 1)]);
  const [starts, columns, values]: number[][] = [[0], [], []];
  for (let place = 0; place < rows.length; place += 4) {
    const [a, b, c, d] = Array.from(rows.subarray(place, place + 4), (row) => dense.subarray(row * size));
    for (let column = 0; column < size; column++) {
      if (a[column] === 0 && b[column] === 0 && c[column] === 0 && d[column] === 0) continue;
      columns.push(column);
      values.push(a[column], b[column], c[column], d[column]);
    }
    starts.push(columns.length);
  }
  return {
    rows,
    starts: Int32Array.from(starts),
    columns: Uint16Array.from(columns),
    values: Float64Array.from(values),
  };
}

/** Writes the product into `output`. Both vectors start at `at`. */
export function multiply(
  { rows, starts, columns, values }: SparseMatrix,
  input: Float64Array,
  output: Float64Array,
  at: number,
): void {
  for (let four = 0; four < starts.length - 1; four++) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let entry = starts[four], stop = starts[four + 1]; entry < stop; entry++) {
      const value = input[at + columns[entry]];
      const first = entry << 2;
      a += value * values[first];
      b += value * values[first | 1];
      c += value * values[first | 2];
      d += value * values[first | 3];
    }
    output[at + rows[4 * four]] = a;
    output[at + rows[4 * four + 1]] = b;
    output[at + rows[4 * four + 2]] = c;
    output[at + rows[4 * four + 3]] = d;
  }
}
