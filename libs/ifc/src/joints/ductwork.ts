/** Of all the joined pieces, those that carry air, each with a size at every end. */
import type { Notices } from '../notices.js';
import { type Bore, leastSizeM } from '../shape/outline.js';
import { addFreeEnds } from './free-ends.js';
import type { End, Piece } from './piece.js';

/** What leaves a coil or an air handler is a pipe if it is narrower than this. */
const NARROWEST_DUCT_M = 0.075;
/** In a file that gives no types at all, anything from this size up is taken for a duct. */
const NARROWEST_UNTYPED_DUCT_M = 0.095;
/** A fitting's sleeve is a little smaller than the duct that it fits. */
const SLEEVE_SHARE = 0.025;

function leadsToAir({ piece, bore, mate }: End): boolean {
  if (mate?.piece.element.kind.air === 'certain' || piece.element.kind.role !== 'equipment') return true;
  return bore ? leastSizeM(bore) >= NARROWEST_DUCT_M : mate?.piece.element.kind.role === 'equipment';
}

/** Every piece that can be reached from a duct. */
function reachedFromDucts(pieces: Piece[]): Set<Piece> {
  const ducts = pieces.filter(({ element }) => element.kind.role === 'duct');
  const typed = pieces.filter(({ element, ends }) => element.kind.air === 'certain' && ends.length > 0);
  const wide = ducts.filter(({ tube }) => tube && leastSizeM(tube[0].bore) >= NARROWEST_UNTYPED_DUCT_M);
  const known = ducts.filter(({ element }) => element.kind.air === 'certain');
  const reached = new Set([...(known.length > 0 ? known : wide), ...typed]);
  for (const piece of reached)
    for (const end of piece.ends) if (end.mate && leadsToAir(end)) reached.add(end.mate.piece);
  return reached;
}

/** An end between two boxes takes the size of the nearest end that has one. */
function lendBores(pieces: Piece[]): void {
  const sized = new Set(pieces.flatMap(({ ends }) => ends.filter(({ bore }) => bore)));
  for (const { piece, mate, bore } of sized)
    for (const other of mate ? [mate, ...piece.ends] : piece.ends) {
      other.bore ??= bore;
      sized.add(other);
    }
}

function snapToDuctSizes(pieces: Piece[]): void {
  const ductSizesM = [
    ...new Set(
      pieces.flatMap(({ tube }) => tube?.[0].bore.sizesM.map((sizeM) => Number(sizeM.toFixed(4))) ?? []),
    ),
  ];
  const snapped = (sizeM: number): number => {
    const nearestM = ductSizesM.reduce(
      (a, b) => (Math.abs(b - sizeM) < Math.abs(a - sizeM) ? b : a),
      Infinity,
    );
    return Math.abs(nearestM - sizeM) <= SLEEVE_SHARE * sizeM ? nearestM : sizeM;
  };
  for (const end of pieces.flatMap(({ ends }) => ends))
    end.bore &&= { ...end.bore, sizesM: end.bore.sizesM.map(snapped) as Bore['sizesM'] };
}

export function ductworkOf(pieces: Piece[], notices: Notices): Piece[] {
  const reached = reachedFromDucts(pieces);
  const ductwork = pieces.filter((piece) => reached.has(piece));
  for (const piece of ductwork) {
    const { element } = piece;
    piece.ends = piece.ends.filter(({ mate }) => mate && reached.has(mate.piece));
    addFreeEnds(piece);
    if (element.kind.role !== 'equipment' && element.kind.air !== 'certain') notices.add('untyped', element);
  }
  lendBores(ductwork);
  snapToDuctSizes(ductwork);
  return ductwork;
}
