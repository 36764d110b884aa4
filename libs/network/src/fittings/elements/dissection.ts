/** Nested dissection: halves of the grid are joined, and each unknown is eliminated once all its cells are in. */
import { eliminate } from './elimination.js';

/** A symmetric matrix over some unknowns, by rows. Only the lower triangle is read. */
export interface Front {
  /** A negative number marks a row to leave out. */
  unknowns: ArrayLike<number>;
  matrix: Float64Array;
  /** The rows of `matrix` are this long, and the unknowns are its last ones. */
  stride: number;
}

export interface Piece extends Front {
  /** Its cell's place along each axis. */
  position: readonly number[];
}

const MOST_PIECES_IN_A_LEAF = 12;

function halve(pieces: Piece[]): Piece[][] {
  const cuts = [0, 1, 2].map((axis) => {
    const places = pieces.map(({ position }) => position[axis]).sort((a, b) => a - b);
    const middle = Math.max(places[places.length >> 1], places[0] + 1);
    const isFlat = middle > places[places.length - 1];
    return {
      axis,
      middle,
      area: isFlat ? Infinity : places.filter((place) => place === middle || place === middle - 1).length,
    };
  });
  const { axis, middle } = cuts.reduce((best, cut) => (cut.area < best.area ? cut : best));
  return [true, false].map((isLow) => pieces.filter(({ position }) => position[axis] < middle === isLow));
}

/** The matrix that is left on the unknowns below `keptCount`, whole and by rows, when all others are eliminated. */
export function condense(pieces: Piece[], unknownCount: number, keptCount: number): Float64Array {
  const [uses, seen, places] = [0, 1, 2].map(() => new Int32Array(unknownCount));
  const each = ({ unknowns }: Front, visit: (unknown: number, index: number) => void): void => {
    for (let index = 0; index < unknowns.length; index++)
      if (unknowns[index] >= 0) visit(unknowns[index], index);
  };
  for (const piece of pieces) each(piece, (unknown) => uses[unknown]++);

  /** Adds a front to a matrix whose rows are given by `places`. */
  function scatter(front: Front, matrix: Float64Array, size: number): void {
    const targets = Int32Array.from(front.unknowns, (unknown) => (unknown < 0 ? -1 : places[unknown]));
    const skipped = front.stride - targets.length;
    for (let row = 0; row < targets.length; row++) {
      const [to, from] = [targets[row], (skipped + row) * front.stride + skipped];
      for (let column = 0; column <= row && to >= 0; column++) {
        const other = targets[column];
        if (other >= 0)
          matrix[to >= other ? to * size + other : other * size + to] += front.matrix[from + column];
      }
    }
  }

  function join(within: Piece[]): Front {
    const parts: Front[] = within.length > MOST_PIECES_IN_A_LEAF ? halve(within).map(join) : within;
    const present = new Set<number>();
    for (const part of parts) each(part, (unknown) => present.add(unknown));
    for (const unknown of present) seen[unknown] = 0;
    for (const piece of within) each(piece, (unknown) => seen[unknown]++);
    const isDone = (unknown: number): boolean => unknown >= keptCount && seen[unknown] === uses[unknown];
    const ascending = [...Int32Array.from(present).sort()];
    const unknowns = ascending.filter((unknown) => !isDone(unknown));
    const order = [...ascending.filter(isDone), ...unknowns];
    order.forEach((unknown, place) => (places[unknown] = place));
    const matrix = new Float64Array(order.length ** 2);
    for (const part of parts) scatter(part, matrix, order.length);
    eliminate(matrix, order.length, order.length - unknowns.length);
    return { unknowns, matrix, stride: order.length };
  }

  const root = join(pieces);
  const kept = new Float64Array(keptCount ** 2);
  each(root, (unknown) => (places[unknown] = unknown));
  scatter(root, kept, keptCount);
  for (let row = 0; row < keptCount; row++)
    for (let column = 0; column < row; column++)
      kept[column * keptCount + row] = kept[row * keptCount + column];
  return kept;
}
