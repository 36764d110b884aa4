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
