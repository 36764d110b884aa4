import { crossSectionOf, type Shape } from '#waveguide';
import { axisOfTurn, boreOf } from './fittings/fitting.js';
import { axisOfProbe, isProbe } from './graph/graph.js';
import { type Layout, type Step, walk } from './layout.js';
import { lowestCutoffHz } from './sub-bands.js';
import type { GeometryProblem, NetworkPoint } from './types.js';
import { shapeOf } from './waves/basis.js';

/** Past these, a mitre's corner or a branch's mouth grows to many times the duct's size. */
export const SHARPEST_MITRE_DEG = 150;
export const SLANTEST_BRANCH_DEG = 15;

const millimetres = (lengthM: number): string => `${Number((lengthM * 1000).toPrecision(4))} mm`;

function problemOf(step: Step, section: Shape, point: NetworkPoint): string | null {
  if (isProbe(step)) {
    const lengthM = step.probe.probe_length_m ?? point.probe_length_m;
    const roomM = crossSectionOf(shapeOf(boreOf(section, axisOfProbe(step)))).probeRoomM;
    // In a duct that carries nothing, the answer is "no signal" whatever the probe.
    if (lengthM >= roomM && lowestCutoffHz(section) < point.band_stop_hz)
      return `The probe of ${millimetres(lengthM)} does not fit: in this duct it must be shorter than ${millimetres(roomM)}.`;
  }
  if (step.kind === 'elbow') {
    const leastM = boreOf(section, axisOfTurn(step.turn))[0] / 2;
    if (step.radius_m !== 0 && !(step.radius_m >= leastM * (1 - 1e-9)))
      return `The radius of ${millimetres(step.radius_m)} is too tight for this duct. Give ${millimetres(leastM)} or more, or 0 for a mitre.`;
    const [name, mostDeg] = step.radius_m === 0 ? ['A mitre', SHARPEST_MITRE_DEG] : ['An elbow', 180];
    if (!(step.angle_deg > 0 && step.angle_deg <= mostDeg))
      return `${name} turns by more than 0° and at most ${mostDeg}°, not ${step.angle_deg}°.`;
  }
  if (step.kind === 'tee' && !(Math.abs(step.angle_deg - 90) <= 90 - SLANTEST_BRANCH_DEG))
    return `A branch leaves at ${SLANTEST_BRANCH_DEG}° to ${180 - SLANTEST_BRANCH_DEG}°, not ${step.angle_deg}°.`;
  return null;
}

/** A probe that does not fit spoils only its own links, and is left out. A fitting that cannot be built spoils all. */
export function isBuildable(layout: Layout, point: NetworkPoint): boolean {
  let isSound = true;
  walk(layout, (step, section) => (isSound &&= isProbe(step) || !problemOf(step, section, point)));
  return isSound;
}

/** Which steps cannot be built, and why. */
export function geometryProblems(layout: Layout, point: NetworkPoint): GeometryProblem[] {
  const problems: GeometryProblem[] = [];
  walk(layout, (step, section) => {
    const message = problemOf(step, section, point);
    if (message) problems.push({ place: step.place, message });
  });
  return problems;
}
