/** The ways in which two pieces can be joined end to end, each with how well it fits. */
import {
  between,
  distanceBetween,
  dot,
  lengthOf,
  meanOf,
  moved,
  opposite,
  unit,
  type Vector,
} from '#geometry';
import { type IfcPort, liesAt } from '../model/ports.js';
import { areInLine, type Face, offAxisM } from '../shape/faces.js';
import { areaM2, leastSizeM, mostSizeM, sizeMismatchM } from '../shape/outline.js';
import { MOST_GAP_M } from './neighbours.js';
import { addEnd, type End, isFitting, join, type Piece } from './piece.js';

export interface Contact {
  /** The lower, the likelier. */
  misfitM: number;
  /** Whether the two meet closely enough to be joined with no port to say so. */
  doMeet: boolean;
  /** False once another joint has taken one of its faces. */
  isFree: () => boolean;
  make: () => void;
}

/** A fitting's sleeve slides this far into a duct. */
const MOST_OVERLAP_M = 0.12;
const COS_FACING = Math.cos(0.45);
const COS_TILT = Math.cos(0.07);

/** Two faces meet if they face each other, with nearly one axis. An overlap is less of a misfit than a gap. */
export function fitOf(a: Face, b: Face): Pick<Contact, 'misfitM' | 'doMeet'> {
  const [gapM, asideM] = [dot(between(a.centre, b.centre), a.outward), offAxisM(a, b.centre)];
  const facing = -dot(a.outward, b.outward);
  const sizeM = Math.min(leastSizeM(a.bore), leastSizeM(b.bore));
  // A smaller duct may be flush with one wall of a larger.
  const stepM = Math.abs(leastSizeM(a.bore) - leastSizeM(b.bore)) / 2;
  return {
    misfitM: Math.max(gapM, -gapM / 10) + asideM + sizeMismatchM(a.bore, b.bore) / 4 + (1 - facing) * sizeM,
    doMeet:
      gapM <= MOST_GAP_M && gapM >= -MOST_OVERLAP_M && asideM <= sizeM / 4 + stepM && facing >= COS_FACING,
  };
}

/** Allows for a flange around one of them. */
export function areAlike(a: Face, b: Face): boolean {
  const larger = Math.max(mostSizeM(a.bore), mostSizeM(b.bore));
  return (
    (a.bore.form === 'round') === (b.bore.form === 'round') &&
    sizeMismatchM(a.bore, b.bore) <= 0.13 + 0.05 * larger
  );
}

/** A rectangular fitting's flat sides are faces too, so the port that joins two pieces counts for the face it lies on. */
const doubtM = (face: Face, port: IfcPort | null): number =>
  port ? Math.min(distanceBetween(port.position, face.centre), 0.1) : 0;

/** A fitting's face may be that of its flange or its sleeve, or be tilted by half a facet. A duct's is true. */
function trueUp(end: End, face: Face, other: Face, { tube }: Piece): void {
  if (tube || areaM2(other.bore) < areaM2(face.bore)) end.bore = other.bore;
  const gapM = dot(between(face.centre, other.centre), face.outward);
  const overlapM = gapM >= -MOST_OVERLAP_M ? Math.max(-gapM, 0) : 0;
  end.centre = moved(face.centre, face.outward, tube ? -overlapM : -overlapM / 2);
  if (!tube || !areInLine(...tube) || -dot(face.outward, other.outward) < COS_TILT) return;
  end.outward = opposite(other.outward);
  if (fitOf(face, other).doMeet) end.centre = moved(other.centre, other.outward, Math.max(gapM, 0));
}

function joinFaces(a: Piece, aFace: Face, b: Piece, bFace: Face): void {
  const [aEnd, bEnd] = [addEnd(a, aFace), addEnd(b, bFace)];
  join(aEnd, bEnd);
  if (!areAlike(aFace, bFace)) return;
  if (isFitting(a)) trueUp(aEnd, aFace, bFace, b);
  if (isFitting(b)) trueUp(bEnd, bFace, aFace, a);
}

function canBeEnds(a: Piece, aFace: Face, b: Piece, bFace: Face): boolean {
  const forms = [aFace.bore.form, bFace.bore.form];
  if ((a.tube && b.tube) || forms.every((form) => form === 'round')) return true;
  // The flat sides of elbows, tees and reducers have odd outlines.
  return areAlike(aFace, bFace) && Boolean(a.tube ?? b.tube ?? !forms.includes('odd'));
}

/** Two ducts that are drawn from centreline to centreline, with no elbow. */
const shareCorner = (a: Face, b: Face): boolean =>
  distanceBetween(a.centre, b.centre) < 0.02 && dot(a.outward, b.outward) < 0.9;

export function faceContacts(a: Piece, b: Piece, port: IfcPort | null): Contact[] {
  const areDucts = a.tube !== null && b.tube !== null;
  return a.faces.flatMap((aFace) =>
    b.faces.map((bFace) => {
      const { misfitM, doMeet } = fitOf(aFace, bFace);
      return {
        misfitM: misfitM + doubtM(aFace, port) + doubtM(bFace, port),
        doMeet: (doMeet && canBeEnds(a, aFace, b, bFace)) || (areDucts && shareCorner(aFace, bFace)),
        isFree: () => a.faces.includes(aFace) && b.faces.includes(bFace),
        make: () => joinFaces(a, aFace, b, bFace),
      };
    }),
  );
}

/** A face against any side of a box, which takes the face's size. */
export function boxContacts(piece: Piece, box: Piece, port: IfcPort | null): Contact[] {
  const gapTo = (point: Vector): number =>
    distanceBetween(point, box.body?.nearestTo(point) ?? port?.position ?? box.element.origin ?? point);
  return piece.faces.map((face) => {
    const isAtPort = piece.tube !== null && liesAt(port, face.centre);
    const gapM = isAtPort ? 0 : gapTo(face.centre);
    const isAhead =
      isAtPort || !box.body || dot(between(face.centre, box.body.centre), face.outward) > -MOST_GAP_M;
    // Something of no known kind may be a shaft or a casing that merely holds the duct.
    const isAround =
      !port &&
      box.element.kind.air === 'unknown' &&
      gapTo(moved(face.centre, face.outward, -MOST_OVERLAP_M)) < 1e-3;
    return {
      misfitM: gapM + doubtM(face, port) + (isAhead ? 0 : 1),
      doMeet: gapM <= MOST_GAP_M && isAhead && !isAround,
      isFree: () => piece.faces.includes(face),
      make() {
        box.isCrude = isFitting(box);
        join(addEnd(piece, face), addEnd(box, { ...face, outward: opposite(face.outward) }));
      },
    };
  });
}

/** Two boxes, such as a fan and a silencer with no duct between them. */
export function boxToBoxContact(a: Piece, b: Piece, port: IfcPort | null): Contact[] {
  const [aCentre, bCentre] = [a, b].map(
    ({ body, element }) =>
      body?.centre ??
      (element.ports.length > 1
        ? meanOf(element.ports.map(({ position }) => position))
        : (port?.position ?? element.origin)),
  );
  if (!aCentre || !bCentre) return [];
  const onB = b.body?.nearestTo(a.body?.nearestTo(bCentre) ?? aCentre) ?? bCentre;
  const onA = a.body?.nearestTo(onB) ?? onB;
  const centre = port?.position ?? meanOf([onA, onB]);
  const towardsB = between(aCentre, bCentre);
  const way = unit(port?.axis ?? towardsB);
  const outward = dot(way, towardsB) < 0 ? opposite(way) : way;
  const gapM = distanceBetween(onA, onB);
  const make = (): void => {
    for (const piece of [a, b]) piece.isCrude = isFitting(piece);
    join(
      addEnd(a, { centre, outward, bore: null }),
      addEnd(b, { centre, outward: opposite(outward), bore: null }),
    );
  };
  return lengthOf(way) > 0
    ? [{ misfitM: gapM + 0.1, doMeet: gapM <= MOST_GAP_M, isFree: () => true, make }]
    : [];
}
