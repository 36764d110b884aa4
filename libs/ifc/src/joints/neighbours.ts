import Flatbush from 'flatbush';
import type { Piece } from './piece.js';

/** Pieces that are further apart than this do not meet. */
export const MOST_GAP_M = 0.05;

/** Gives the pieces whose boxes touch that of a piece, or nearly, in the file's order. */
export function neighbourFinder(pieces: Piece[]): (piece: Piece) => Piece[] {
  const boxed = pieces.flatMap((piece) => (piece.body ? [{ piece, ...piece.body.bounds }] : []));
  if (boxed.length === 0) return () => [];
  const plan = new Flatbush(boxed.length);
  for (const { low, high } of boxed) plan.add(low[0], low[1], high[0], high[1]);
  plan.finish();
  return (piece) => {
    if (!piece.body) return [];
    const low = piece.body.bounds.low.map((value) => value - MOST_GAP_M);
    const high = piece.body.bounds.high.map((value) => value + MOST_GAP_M);
    return plan
      .search(
        low[0],
        low[1],
        high[0],
        high[1],
        (index) => boxed[index].low[2] <= high[2] && boxed[index].high[2] >= low[2],
      )
      .sort((a, b) => a - b)
      .map((index) => boxed[index].piece)
      .filter((other) => other !== piece);
  };
}
