/**
 * Which two faces of a duct are its ends. A rectangular duct is a box, often shorter than it is wide, and the profile
 * that the file extrudes need not be its cross-section. So its ports and its neighbours decide.
 */
import { cross, distanceBetween, moved } from '#geometry';
import { liesAt } from '../model/ports.js';
import type { Notices } from '../notices.js';
import type { Body } from '../shape/body.js';
import { areInLine, type Face } from '../shape/faces.js';
import { areaM2, leastSizeM, mostSizeM, sizeMismatchM } from '../shape/outline.js';
import { areAlike, fitOf } from './contacts.js';
import type { Piece } from './piece.js';

const TOUCH_M = 0.01;
/** Of a duct's width to its height. */
const FLATTEST_USUAL = 6;
/** An odd mesh can have hundreds of faces. Its ends are among the largest. */
const MOST_FACES_TRIED = 24;

/** A grille in a duct's wall touches that wall too, but only a part of it. */
function covers(body: Body, { centre, outward, bore }: Face): boolean {
  return [bore.widthWay, cross(outward, bore.widthWay)]
    .flatMap((way, index) => [-0.4, 0.4].map((share) => moved(centre, way, share * bore.sizesM[index])))
    .every((point) => distanceBetween(point, body.nearestTo(point)) < TOUCH_M);
}

function evidenceFor(face: Face, duct: Piece, neighbours: Piece[]): number {
  const fits = neighbours
    .flatMap(({ faces }) => faces.filter((other) => areAlike(face, other)).map((other) => fitOf(face, other)))
    .filter(({ doMeet }) => doMeet);
  const closestM = Math.min(...fits.map(({ misfitM }) => misfitM));
  const isAgainstBox = neighbours.some(({ body, faces }) => faces.length === 0 && body && covers(body, face));
  const byNeighbour = closestM < TOUCH_M ? 3 : closestM < Infinity ? 2 : Number(isAgainstBox);
  // A tap's port can lie in the middle of a wall, so a port alone does not settle it.
  const hasPort = duct.element.ports.some((port) => liesAt(port, face.centre));
  return byNeighbour + (hasPort ? 2 : 0);
}

/** Null if it has no two faces alike. */
export function ductEndsOf(duct: Piece, neighbours: Piece[], notices: Notices): [Face, Face] | null {
  const rounded = duct.faces.filter(({ bore }) => bore.form === 'round' || bore.form === 'oval');
  const faces = (rounded.length >= 2 ? rounded : duct.faces)
    .toSorted((a, b) => areaM2(b.bore) - areaM2(a.bore))
    .slice(0, MOST_FACES_TRIED);
  const evidence = faces.map((face) => evidenceFor(face, duct, neighbours));
  let best: { ends: [Face, Face]; score: number } | null = null;
  for (const [first, a] of faces.entries())
    for (const [second, b] of faces.entries()) {
      if (second <= first || sizeMismatchM(a.bore, b.bore) > 0.5 * leastSizeM(a.bore)) continue;
      const lengthM = distanceBetween(a.centre, b.centre);
      const flatness = Math.max(0, Math.log2(mostSizeM(a.bore) / leastSizeM(a.bore) / FLATTEST_USUAL));
      // With nothing else to go by, a duct is straight and longer than it is wide.
      const likelihood = (areInLine(a, b) ? 2.5 : 0) + lengthM / (lengthM + 1) / 2 - 2 * flatness;
      const score = evidence[first] + evidence[second] + likelihood;
      if (!best || score > best.score) best = { ends: [a, b], score };
    }
  if (!best) return null;
  const [a, b] = best.ends;
  const isStubby = distanceBetween(a.centre, b.centre) < FLATTEST_USUAL * leastSizeM(a.bore);
  if (isStubby && faces.length > 2 && Math.max(...evidence) === 0) notices.add('endless', duct.element);
  return best.ends;
}
