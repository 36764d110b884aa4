/** An element as a piece of ductwork: its shape, and the ends by which it is joined to others. */
import type { Vector } from '#geometry';
import type { Element } from '../model/elements.js';
import type { Body } from '../shape/body.js';
import type { Face } from '../shape/faces.js';
import type { Bore } from '../shape/outline.js';

export interface End {
  piece: Piece;
  /** That of a tap lies on its trunk's axis. */
  centre: Vector;
  outward: Vector;
  /** Null between two pieces that show no size, until a neighbour lends one. */
  bore: Bore | null;
  mate: End | null;
  /** In a duct's wall, not at its end. */
  isTap?: boolean;
  /** A tap, or its mate, where equipment is drawn around an unbroken duct. */
  isAround?: boolean;
}

export interface Piece {
  element: Element;
  body: Body | null;
  /** The faces that are not yet joined, and could be. Equipment and terminals have none: any side of them will do. */
  faces: Face[];
  /** The two ends of a duct. */
  tube: [Face, Face] | null;
  ends: End[];
  /** A fitting whose shape does not show where it is joined. */
  isCrude?: boolean;
}

export function pieceOf(element: Element, body: Body | null): Piece {
  const { role } = element.kind;
  const faces = body && (role === 'duct' || role === 'fitting') ? body.outerFaces() : [];
  return { element, body, faces, tube: null, ends: [] };
}

export const isFitting = ({ element, body }: Piece): boolean =>
  element.kind.role === 'fitting' && body !== null;

/** Equipment, a terminal, or anything whose shape shows no openings: it is joined wherever it is met. */
export const isBox = (piece: Piece): boolean => !piece.tube && (!isFitting(piece) || piece.isCrude === true);

export function addEnd(piece: Piece, opening: Omit<End, 'piece' | 'mate'>): End {
  const end = { ...opening, piece, mate: null };
  piece.faces = piece.faces.filter((face) => face !== opening);
  piece.ends.push(end);
  return end;
}

export function join(a: End, b: End): void {
  [a.mate, b.mate] = [b, a];
}
