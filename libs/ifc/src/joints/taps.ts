/** Branches and terminals that are set into the wall of a duct. */
import {
  across,
  between,
  clamp,
  closestAlong,
  cross,
  degreesBetween,
  distanceBetween,
  dot,
  leftOf,
  lengthOf,
  moved,
  opposite,
  unit,
  type Vector,
} from '#geometry';
import { type Body, spanOf } from '../shape/body.js';
import type { Face } from '../shape/faces.js';
import { type Bore, leastSizeM, wallDistanceM } from '../shape/outline.js';
import type { Contact } from './contacts.js';
import { MOST_GAP_M } from './neighbours.js';
import { addEnd, type End, isFitting, join, type Piece } from './piece.js';

const SLANTEST_TAP_DEG = 10;

interface Trunk {
  piece: Piece;
  start: Vector;
  way: Vector;
  lengthM: number;
  bore: Bore;
}

/** A branch's axis: a point on it, the way to the trunk, and how far the branch reaches from that point. */
interface Approach {
  from: Vector;
  way: Vector;
  reachM: number;
  bore: Bore | null;
}

function contactOf(
  trunk: Trunk,
  { from, way, reachM, bore }: Approach,
  endAt: (wall: Vector) => End,
): Omit<Contact, 'isFree'> | null {
  if (Math.abs(degreesBetween(way, trunk.way) - 90) > 90 - SLANTEST_TAP_DEG) return null;
  const [alongM, aheadM] = closestAlong(trunk.start, trunk.way, from, way);
  const centre = moved(trunk.start, trunk.way, clamp(alongM, 0, trunk.lengthM));
  const inwards = across(way, trunk.way);
  const wallM = wallDistanceM(trunk.bore, unit(inwards)) / lengthOf(inwards);
  const sideways = unit(cross(trunk.way, way));
  const asideM = Math.abs(dot(between(centre, from), sideways));
  const missM =
    Math.max(0, aheadM - wallM - reachM, -aheadM) +
    Math.max(0, asideM - wallDistanceM(trunk.bore, sideways)) +
    Math.max(0, -alongM, alongM - trunk.lengthM);
  return {
    misfitM: missM + asideM / 10,
    doMeet: missM <= MOST_GAP_M,
    make: () =>
      join(
        addEnd(trunk.piece, { centre, outward: opposite(way), bore, isTap: true }),
        endAt(moved(from, way, aheadM - wallM)),
      ),
  };
}

function ductTaps(trunk: Trunk, duct: Piece): Contact[] {
  return duct.faces.flatMap((face) => {
    const approach = { from: face.centre, way: face.outward, reachM: 0, bore: face.bore };
    const contact = contactOf(trunk, approach, () => addEnd(duct, face));
    return contact ? { ...contact, isFree: () => duct.faces.includes(face) } : [];
  });
}

/** A saddle's foot is curved or flared, so its other end gives the branch's axis and size. */
function saddleTaps(trunk: Trunk, saddle: Piece, body: Body): Contact[] {
  const fromAxisM = ({ centre }: Face): number => lengthOf(across(between(trunk.start, centre), trunk.way));
  const heads =
    saddle.ends.length > 0
      ? saddle.ends
      : saddle.faces.toSorted((a, b) => fromAxisM(b) - fromAxisM(a)).slice(0, 1);
  const joined = saddle.ends.length;
  return heads.flatMap(({ centre, outward, bore }) => {
    const way = opposite(outward);
    const approach = { from: centre, way, reachM: spanOf(body.corners, centre, way)[1], bore };
    const contact = contactOf(trunk, approach, (wall) => {
      saddle.faces = saddle.faces.filter((face) => joined === 0 && dot(face.outward, outward) > 0.9);
      return addEnd(saddle, { centre: wall, outward: way, bore });
    });
    return contact ? { ...contact, isFree: () => saddle.ends.length === joined } : [];
  });
}

/** The way from the axis to the wall that a point is on. */
function wayToWall({ start, way, bore }: Trunk, point: Vector): Vector {
  const offset = across(between(start, point), way);
  if (bore.form === 'round') return lengthOf(offset) > 1e-3 ? unit(offset) : leftOf(way);
  const ways = [bore.widthWay, cross(way, bore.widthWay)];
  const [wide, high] = ways.map((side, index) => dot(offset, side) / bore.sizesM[index]);
  const [side, share] = Math.abs(wide) > Math.abs(high) ? [ways[0], wide] : [ways[1], high];
  return share < 0 ? opposite(side) : side;
}

/** Fire dampers are often drawn over a duct that runs on through them. */
function wrapping(trunk: Trunk, box: Piece, body: Body): Contact | null {
  const { start, way, lengthM, bore } = trunk;
  const centre = moved(start, way, clamp(dot(between(start, body.centre), way), 0, lengthM));
  const isOnAxis = distanceBetween(centre, body.centre) < leastSizeM(bore) / 2;
  if (box.element.kind.role !== 'equipment' || box.ends.length > 0 || !isOnAxis) return null;
  const end = { centre, outward: way, bore, isAround: true };
  return {
    misfitM: 0,
    doMeet: true,
    isFree: () => box.ends.length === 0,
    make: () => join(addEnd(trunk.piece, { ...end, isTap: true }), addEnd(box, end)),
  };
}

function boxTaps(trunk: Trunk, box: Piece, body: Body): Contact[] {
  const around = wrapping(trunk, box, body);
  if (around) return [around];
  const outward = wayToWall(trunk, body.centre);
  const sideways = cross(outward, trunk.way);
  const [longM, wideM] = [trunk.way, sideways].map((way) => {
    const [low, high] = spanOf(body.corners, body.centre, way);
    return high - low;
  });
  const bore: Bore = {
    form: 'rectangular',
    sizesM: [longM, Math.min(wideM, 2 * wallDistanceM(trunk.bore, sideways))],
    widthWay: trunk.way,
  };
  const way = opposite(outward);
  const approach = { from: body.centre, way, reachM: spanOf(body.corners, body.centre, way)[1], bore };
  const contact = contactOf(trunk, approach, (wall) => addEnd(box, { centre: wall, outward: way, bore }));
  const joined = box.ends.length;
  return contact ? [{ ...contact, isFree: () => box.ends.length === joined }] : [];
}

export function tapContacts(duct: Piece, branch: Piece): Contact[] {
  if (!duct.tube || !branch.body) return [];
  const [{ centre: start, bore }, { centre: stop }] = duct.tube;
  const trunk = {
    piece: duct,
    start,
    way: unit(between(start, stop)),
    lengthM: distanceBetween(start, stop),
    bore,
  };
  if (branch.tube) return ductTaps(trunk, branch);
  return isFitting(branch) ? saddleTaps(trunk, branch, branch.body) : boxTaps(trunk, branch, branch.body);
}
