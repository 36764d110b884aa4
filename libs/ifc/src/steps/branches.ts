/** A junction as tees, and then a way on or a split. */
import {
  across,
  between,
  closestAlong,
  degreesBetween,
  distanceBetween,
  dot,
  lengthOf,
  moved,
  opposite,
  unit,
  type Vector,
} from '#geometry';
import { SLANTEST_BRANCH_DEG } from '#network';
import { planJunction } from '../network/junction.js';
import type { Mouth } from '../network/nodes.js';
import { offAxisM } from '../shape/faces.js';
import { mostSizeM } from '../shape/outline.js';
import type { Context, RunWriter } from './run-writer.js';

/** A run that has come to a mouth, and leaves by it. */
export interface Departure {
  run: RunWriter;
  exit: Mouth;
}

const OFF_CENTRE_M = 0.02;

interface Fork {
  exit: Mouth;
  /** On the entry's axis. */
  alongM: number;
  direction: Vector;
  missM: number;
}

/** Where the way to a mouth leaves the entry's axis: along the mouth's own axis if the two cross, or else squarely. */
function forkOf(entry: Mouth, exit: Mouth): Fork {
  const inward = opposite(entry.outward);
  const [alongM, outM] = closestAlong(entry.centre, inward, exit.centre, exit.outward);
  const missM = distanceBetween(moved(entry.centre, inward, alongM), moved(exit.centre, exit.outward, outM));
  const isSlanted = Math.abs(degreesBetween(inward, exit.outward) - 90) > 90 - SLANTEST_BRANCH_DEG / 2;
  const span = between(entry.centre, exit.centre);
  const aside = across(span, inward);
  const doCross = !isSlanted && missM <= mostSizeM(entry.bore) / 2 && outM <= OFF_CENTRE_M;
  if (doCross || lengthOf(aside) < OFF_CENTRE_M) return { exit, alongM, direction: exit.outward, missM };
  return { exit, alongM: dot(span, inward), direction: unit(aside), missM: 0 };
}

export function writeJunction(run: RunWriter, entry: Mouth, { note }: Context): Departure[] {
  const { branches, onward, isExact } = planJunction(entry);
  const label = isExact ? undefined : note('odd');
  const advanceTo = ({ alongM }: Fork): void => run.advanceTo(moved(entry.centre, entry.outward, -alongM));
  const leave = (writer: RunWriter, exit: Mouth, taperM = 0): Departure => {
    writer.advanceTo(exit.centre);
    if (degreesBetween(writer.frame.ahead, exit.outward) > 5)
      writer.turn(exit.outward, 0, { label: note('odd') });
    writer.resize(exit.bore, taperM, label);
    return { run: writer, exit };
  };

  const departures = branches
    .map((exit) => forkOf(entry, exit))
    .sort((a, b) => a.alongM - b.alongM)
    .map((fork) => {
      advanceTo(fork);
      return leave(
        run.tee(fork.direction, fork.exit.bore, fork.missM > OFF_CENTRE_M ? note('offCentre') : label),
        fork.exit,
      );
    });

  const [first, second] = onward;
  const fork = forkOf(entry, first);
  if (second) {
    advanceTo(fork);
    if (!isExact) run.turn(unit(across(run.frame.ahead, first.outward)), 0, { label });
    const arms = run.split(first.outward, [first.bore, second.bore], label);
    return [...departures, ...arms.map((arm, index) => leave(arm, onward[index]))];
  }
  const asideM = offAxisM(entry, first.centre);
  if (degreesBetween(run.frame.ahead, first.outward) > 5 || asideM > mostSizeM(entry.bore)) {
    advanceTo(fork);
    run.turn(fork.direction, 0, { label });
  } else if (asideM > OFF_CENTRE_M) note('offCentre');
  return [...departures, leave(run, first, distanceBetween(run.position, first.centre))];
}
