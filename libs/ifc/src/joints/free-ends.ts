/** The openings that meet nothing. Exporters write no port for them, so a fitting's are told from its shape. */
import {
  across,
  between,
  closestAlong,
  distanceBetween,
  dot,
  lengthOf,
  meanOf,
  opposite,
  unit,
} from '#geometry';
import { spanOf } from '../shape/body.js';
import { areInLine, type Face, offAxisM } from '../shape/faces.js';
import { areaM2, leastSizeM, sizeMismatchM, wallDistanceM } from '../shape/outline.js';
import { MOST_GAP_M } from './neighbours.js';
import { addEnd, isFitting, type Piece } from './piece.js';

const areCongruent = (a: Face, b: Face): boolean =>
  a.bore.form === b.bore.form && sizeMismatchM(a.bore, b.bore) < 0.1 * leastSizeM(a.bore);

/** The two ends of an elbow are alike, and equally far from its corner. */
function areElbowEnds(a: Face, b: Face): boolean {
  const [aLegM, bLegM] = closestAlong(a.centre, opposite(a.outward), b.centre, opposite(b.outward));
  return (
    areCongruent(a, b) &&
    Math.abs(dot(a.outward, b.outward)) < 0.995 &&
    aLegM > 0 &&
    Math.abs(aLegM - bLegM) < 0.1 * aLegM
  );
}

/** Whether a face stands out from the wall of a straight run, as the stub of a tee does. */
function isStubOn(face: Face, run: Face[]): boolean {
  const offset = across(between(run[0].centre, face.centre), run[0].outward);
  const wallM = Math.max(...run.map(({ bore }) => wallDistanceM(bore, unit(offset))));
  return dot(face.outward, unit(offset)) > 0.5 && lengthOf(offset) > wallM + 0.015;
}

const openingsOf = ({ ends }: Piece): Face[] =>
  ends.flatMap(({ centre, outward, bore }) => (bore ? [{ centre, outward, bore }] : []));

/** A plate across the end of a duct. */
export function isCap(piece: Piece): boolean {
  const [opening, ...others] = openingsOf(piece);
  if (!opening || others.length > 0 || !piece.body) return false;
  const depthM = spanOf(piece.body.corners, opening.centre, opposite(opening.outward))[1];
  const isReducer = piece.faces.some(
    (face) =>
      dot(face.outward, opening.outward) < -0.99 &&
      (face.bore.form !== opening.bore.form ||
        areaM2(face.bore) < 0.8 * areaM2(opening.bore) ||
        areaM2(face.bore) > 1.5 * areaM2(opening.bore)),
  );
  return depthM < 0.5 * leastSizeM(opening.bore) && !isReducer;
}

export function nextOpening(piece: Piece): Face | undefined {
  const known = openingsOf(piece);
  if (known.length === 0 || piece.isCrude || isCap(piece)) return undefined;
  const leastM = Math.min(...known.map(({ bore }) => leastSizeM(bore)));
  const faces = piece.faces
    .filter(({ bore }) => bore.form !== 'odd' && leastSizeM(bore) >= 0.25 * leastM)
    .filter(
      (face) =>
        !known.some(
          (end) => dot(end.outward, face.outward) > 0.99 && offAxisM(end, face.centre) < leastM / 2,
        ),
    )
    .sort((a, b) => areaM2(b.bore) - areaM2(a.bore));
  // The flat side of a shallow elbow looks oval.
  const isOval = known.some(({ bore }) => bore.form === 'oval');
  const rounded = faces.find(({ bore }) => bore.form === 'round' || (isOval && bore.form === 'oval'));
  if (rounded) return rounded;
  const flats = known.every(({ bore }) => bore.form === 'round')
    ? faces.filter((face) => known.length === 1 && areInLine(face, known[0]))
    : faces;
  const ahead = flats.find((face) => known.some((end) => areInLine(face, end) && areCongruent(face, end)));
  if (known.length === 1)
    return (
      ahead ??
      flats.find((face) => areElbowEnds(face, known[0])) ??
      flats.find((face) => dot(face.outward, known[0].outward) < -0.99)
    );
  if (known.length > 2) return undefined;
  return areInLine(known[0], known[1]) ? flats.find((face) => isStubOn(face, known)) : ahead;
}

/** Where no shape shows them, a port that is connected to nothing does. */
function addFreePorts(piece: Piece): void {
  const { ports } = piece.element;
  const middle = meanOf(ports.map(({ position }) => position));
  for (const { position, axis } of ports) {
    const isTaken = piece.ends.some(({ centre }) => distanceBetween(centre, position) < MOST_GAP_M);
    if (isTaken || piece.ends.length >= ports.length) continue;
    const outward = unit(dot(axis, between(middle, position)) < 0 ? opposite(axis) : axis);
    addEnd(piece, { centre: position, outward, bore: null });
  }
}

export function addFreeEnds(piece: Piece): void {
  if (piece.tube) for (const face of piece.faces) addEnd(piece, face);
  else if (piece.isCrude || (!piece.body && ['duct', 'fitting'].includes(piece.element.kind.role)))
    addFreePorts(piece);
  else if (isFitting(piece))
    for (let face = nextOpening(piece); face; face = nextOpening(piece)) addEnd(piece, face);
}
