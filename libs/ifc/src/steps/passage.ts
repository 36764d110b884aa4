/** The way from one mouth to another, through a fitting or a piece of equipment. */
import {
  across,
  between,
  closestAlong,
  degreesBetween,
  distanceBetween,
  dot,
  lengthOf,
  meanOf,
  moved,
  opposite,
  RADIANS_PER_DEGREE,
  unit,
  type Vector,
} from '#geometry';
import type { Mouth } from '../network/nodes.js';
import { spanOf } from '../shape/body.js';
import { offAxisM } from '../shape/faces.js';
import { leastSizeM, mostSizeM } from '../shape/outline.js';
import type { Context, RunWriter } from './run-writer.js';

const OFF_CENTRE_M = 0.005;
const LONGEST_OBSTACLE_M = 100;

/** Where the centreline turns. A step to the side of up to `slackM` is passed over. */
function cornersOf(entry: Mouth, exit: Mouth, slackM: number, uTurnDepthM: () => number): Vector[] {
  const [inward, span] = [opposite(entry.outward), between(entry.centre, exit.centre)];
  const turnDeg = degreesBetween(inward, exit.outward);
  const dogleg = (legM: number): Vector[] => [
    moved(entry.centre, inward, legM),
    moved(exit.centre, exit.outward, -legM),
  ];
  if (turnDeg < 1)
    return offAxisM(entry, exit.centre) <= slackM ? [] : dogleg(Math.max(dot(span, inward), 0) / 4);
  if (turnDeg > 175) {
    const first = moved(entry.centre, inward, uTurnDepthM());
    return [first, moved(first, across(span, inward), 1)];
  }
  const [inM, outM] = closestAlong(entry.centre, inward, exit.centre, exit.outward);
  if (inM < -slackM || outM > slackM || inM - outM > 10 * lengthOf(span)) return dogleg(lengthOf(span) / 4);
  const corners = [moved(entry.centre, inward, inM), moved(exit.centre, exit.outward, outM)];
  return distanceBetween(corners[0], corners[1]) <= slackM ? corners.slice(0, 1) : corners;
}

/**
 * An elbow's radius, from how far its outer wall cuts the corner: 0 for a mitre, and null if it is neither. Its legs
 * only bound the radius, since they may have straight parts.
 */
function radiusOfElbowM(entry: Mouth, exit: Mouth, corner: Vector, sizeM: number): number | null {
  const halfTurn = (degreesBetween(opposite(entry.outward), exit.outward) * RADIANS_PER_DEGREE) / 2;
  const largestM =
    Math.min(...[entry, exit].map(({ centre }) => distanceBetween(centre, corner))) / Math.tan(halfTurn);
  const [outwards, along] = [
    unit(opposite(meanOf([entry.outward, exit.outward]))),
    unit(between(entry.outward, exit.outward)),
  ];
  const { body, isCrude } = entry.node.piece;
  const points = body && !isCrude ? body.points() : [];
  // Flanges are left out, which in a shallow elbow stand further out than its wall.
  const inner = points.filter((point) =>
    [entry, exit].every(({ centre, outward }) => dot(between(centre, point), outward) < -0.02),
  );
  const middle = inner.filter((point) => Math.abs(dot(between(corner, point), along)) < sizeM);
  const cut = 1 / Math.cos(halfTurn) - 1;
  const measuredM = middle.length > 0 ? (sizeM / 2 - spanOf(middle, corner, outwards)[1]) / cut : largestM;
  // Facets move the wall by a few hundredths of the size, which in a shallow elbow says little of the radius.
  const doubtM = (0.025 * sizeM) / cut;
  if (measuredM < -0.25 * sizeM) return 0;
  if (middle.length > 0 && measuredM < sizeM / 2 - 2 * doubtM) return null;
  const radiusM = measuredM > 0.9 * largestM - doubtM ? largestM : measuredM;
  const standardM = Math.max(Math.round((2 * radiusM) / sizeM), 1) * (sizeM / 2);
  const isStandard =
    Math.abs(standardM - radiusM) <= (radiusM === largestM ? 0.02 * sizeM : doubtM) &&
    standardM < 1.02 * largestM;
  return isStandard ? standardM : Number(radiusM.toFixed(3));
}

function followCorners(
  run: RunWriter,
  corners: Vector[],
  exit: Mouth,
  radiusM: number,
  label?: string,
): void {
  corners.forEach((corner, index) => {
    run.advanceTo(corner);
    const next = corners.at(index + 1);
    run.turn(next ? unit(between(corner, next)) : exit.outward, radiusM, { label });
  });
  run.advanceTo(exit.centre);
}

export function writeFitting(run: RunWriter, entry: Mouth, exit: Mouth, { note }: Context): void {
  const { body } = entry.node.piece;
  const [inward, span] = [opposite(entry.outward), between(entry.centre, exit.centre)];
  const asideM = offAxisM(entry, exit.centre);
  const sizeM = Math.max(mostSizeM(entry.bore), mostSizeM(exit.bore));
  const slackM = run.hasSize(exit.bore) ? leastSizeM(entry.bore) / 4 : sizeM / 2;
  const depthM = (): number =>
    body ? spanOf(body.points(), entry.centre, inward)[1] - run.sizeTowardsM(span) / 2 : asideM / 2;
  const corners = cornersOf(entry, exit, slackM, depthM);
  if (corners.length === 0) {
    run.advanceTo(exit.centre);
    return run.resize(exit.bore, dot(span, inward), asideM > OFF_CENTRE_M ? note('offCentre') : undefined);
  }
  if (corners.length === 1) {
    const radiusM = radiusOfElbowM(entry, exit, corners[0], run.sizeTowardsM(exit.outward));
    followCorners(run, corners, exit, radiusM ?? 0, radiusM === null ? note('odd') : undefined);
  } else if (degreesBetween(inward, exit.outward) > 175)
    followCorners(run, corners, exit, Number((asideM / 2).toFixed(3)));
  else followCorners(run, corners, exit, 0, note('odd'));
  if (!run.hasSize(exit.bore)) run.resize(exit.bore, 0, note('odd'));
}

/** Its inside is unknown, so it is as much plain duct as leads from one mouth to the other. */
export function writeObstacle(run: RunWriter, entry: Mouth, exit: Mouth, { note, measures }: Context): void {
  const inward = opposite(entry.outward);
  const sizeM = mostSizeM(entry.bore);
  const depthM = (): number =>
    Math.max(dot(between(entry.centre, entry.node.piece.body?.centre ?? entry.centre), inward), sizeM / 2);
  const corners = cornersOf(entry, exit, sizeM, depthM);
  const straightM =
    dot(between(entry.centre, corners.at(0) ?? exit.centre), inward) - (corners.length > 0 ? sizeM / 2 : 0);
  const lengthM = Math.min(Math.max(straightM, 0), LONGEST_OBSTACLE_M);
  const label = note('obstacle');
  run.add({
    obstacle: { loss_db: 'unknown', ...(lengthM >= 0.001 && { length: measures.length(lengthM) }), label },
  });
  run.advance(0, moved(entry.centre, inward, lengthM));
  followCorners(run, corners, exit, 0, label);
  run.resize(exit.bore, 0, label);
}
