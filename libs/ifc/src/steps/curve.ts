/** A curved duct as straight lengths and elbows, of the same length in all. */
import {
  between,
  cross,
  degreesBetween,
  distanceBetween,
  dot,
  moved,
  opposite,
  unit,
  type Vector,
} from '#geometry';
import type { Mouth } from '../network/nodes.js';
import { pathLengthM } from '../shape/centreline.js';
import type { RunWriter } from './run-writer.js';

/** Each distinct angle is another fitting to compute, and flexible duct is not laid to the degree. */
const ANGLE_STEP_DEG = 15;
const MOST_BEND_DEG = 100;
const LEAST_CURVE_DEG = 1;

interface Bend {
  degrees: number;
  /** Summed over its turns, each weighted by its angle. */
  axis: Vector;
  weightedDistanceM: number;
  wayOut: Vector;
}

/** Gathers the small turns along a path into bends, each in one plane and to one side. */
function bendsOf(path: Vector[], wayIn: Vector, wayOut: Vector): Bend[] {
  const ways = [wayIn, ...path.slice(1).map((point, index) => unit(between(path[index], point))), wayOut];
  const bends: Bend[] = [];
  let [distanceM, isBending] = [0, false];
  path.forEach((point, index) => {
    distanceM += distanceBetween(point, path[Math.max(index - 1, 0)]);
    const degrees = degreesBetween(ways[index], ways[index + 1]);
    const axis = unit(cross(ways[index], ways[index + 1]));
    const last = bends.at(-1);
    const goesOn =
      isBending && last && dot(unit(last.axis), axis) > 0.5 && last.degrees + degrees <= MOST_BEND_DEG;
    // A faceted curve has short straight stretches, so it takes two in a row to end a bend.
    isBending =
      degrees >= LEAST_CURVE_DEG ||
      (index > 0 && degreesBetween(ways[index - 1], ways[index]) >= LEAST_CURVE_DEG);
    if (degrees < LEAST_CURVE_DEG) return;
    if (!goesOn) bends.push({ degrees: 0, axis: [0, 0, 0], weightedDistanceM: 0, wayOut });
    const bend = bends[bends.length - 1];
    bend.degrees += degrees;
    bend.axis = moved(bend.axis, axis, degrees);
    bend.weightedDistanceM += degrees * distanceM;
    bend.wayOut = ways[index + 1];
  });
  return bends.filter(({ degrees }) => degrees >= ANGLE_STEP_DEG / 2);
}

export function writeCurve(run: RunWriter, path: Vector[], exit: Mouth): void {
  // The last elbow leads exactly into what follows, unless that is only a terminal.
  const next = exit.mate;
  const wayOut = opposite(next.outward);
  const bends = bendsOf(path, run.frame.ahead, wayOut);
  let walkedM = 0;
  bends.forEach((bend, index) => {
    const middleM = bend.weightedDistanceM / bend.degrees;
    const isLast = index === bends.length - 1;
    const direction = isLast ? wayOut : bend.wayOut;
    run.advance(middleM - walkedM, exit.centre);
    run.turn(direction, run.sizeTowardsM(direction), {
      isOnArc: true,
      stepDeg: isLast && next.node.mouths.length > 1 ? 0 : ANGLE_STEP_DEG,
    });
    walkedM = middleM;
  });
  run.advance(pathLengthM(path) - walkedM, exit.centre);
}
