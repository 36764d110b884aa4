import type { Element } from '../model/elements.js';
import type { Piece } from './piece.js';

/** Maps each element to its piece or, if it was pasted onto another of its kind, to the piece of the first. */
export function originalsOf(pieces: Piece[]): Map<Element, Piece> {
  const firsts = new Map<string | Piece, Piece>();
  return new Map(
    pieces.map((piece) => {
      const corners = piece.body?.corners.map((corner) =>
        corner.map((valueM) => Math.round(1000 * valueM)).join(),
      );
      const key = corners ? [piece.element.kind.noun, ...corners.sort()].join(' ') : piece;
      if (!firsts.has(key)) firsts.set(key, piece);
      return [piece.element, firsts.get(key) as Piece];
    }),
  );
}
