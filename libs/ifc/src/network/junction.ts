/** How a junction is passed, from the mouth by which it is entered. */
import { degreesBetween, opposite } from '#geometry';
import { offAxisM } from '../shape/faces.js';
import { areaM2, mostSizeM } from '../shape/outline.js';
import type { Mouth } from './nodes.js';

const MOST_BEND_OF_A_TRUNK_DEG = 5;

export interface JunctionPlan {
  /** The mouths that leave by tees. */
  branches: Mouth[];
  /** What follows the tees: one mouth that the run goes on by, or the two arms of a split. */
  onward: [Mouth] | [Mouth, Mouth];
  /** Whether one tee or split has its shape. */
  isExact: boolean;
}

function formTrunk(a: Mouth, b: Mouth): boolean {
  const asideM = offAxisM(a, b.centre);
  return (
    degreesBetween(opposite(a.outward), b.outward) < MOST_BEND_OF_A_TRUNK_DEG &&
    asideM < Math.max(mostSizeM(a.bore), mostSizeM(b.bore)) / 2
  );
}

export function planJunction(entry: Mouth): JunctionPlan {
  const exits = entry.node.mouths
    .filter((mouth) => mouth !== entry)
    .sort((a, b) => areaM2(b.bore) - areaM2(a.bore));
  const plan = (onward: JunctionPlan['onward'], isExact: boolean): JunctionPlan => ({
    branches: exits.filter((mouth) => !onward.includes(mouth)),
    onward,
    isExact: isExact && exits.length === 2,
  });
  const ahead = exits.find((mouth) => formTrunk(entry, mouth));
  if (ahead) return plan([ahead], true);
  for (const arm of exits) {
    const other = exits.find((mouth) => formTrunk(arm, mouth));
    const slantDeg = Math.abs(degreesBetween(entry.outward, arm.outward) - 90);
    if (other && slantDeg < 80) return plan([arm, other], slantDeg < MOST_BEND_OF_A_TRUNK_DEG);
  }
  return plan([exits[0]], false);
}
