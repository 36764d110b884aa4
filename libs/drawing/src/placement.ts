/** Walks a layout, and finds where each step stands in the building. */
import { clamp, type Frame, LEVEL, moved, rolled, towards, turned, type Vector } from '#geometry';
import {
  axisOfTurn,
  branchesOf,
  type Fitting,
  fittingOf,
  type FittingStep,
  type Layout,
  portsOf,
  SHARPEST_MITRE_DEG,
  SLANTEST_BRANCH_DEG,
  type Step,
  type Turn,
  turnOf,
} from '#network';
import type { Shape } from '#waveguide';

/** A cut across a duct. */
export interface Station extends Frame {
  centre: Vector;
  section: Shape;
  /** On a mitre's seam, the cut is longer along one axis than the duct is wide. */
  stretch?: { axis: 'left' | 'up'; factor: number };
}

export interface PlacedStep {
  step: Step;
  /** As the run arrives, before the step's own roll. */
  inlet: Station;
  /** Where the run goes on. That of a split is where its arms meet. */
  outlet: Station;
  /** Its walls, as rows of cuts with straight lines between them. A step of no length has none. */
  tubes: Station[][];
  /** The step that leads to it: the one before, or the tee or split that its run leaves. */
  previous: PlacedStep | null;
}

interface Body extends Pick<PlacedStep, 'outlet' | 'tubes'> {
  /** The start of each run that leaves it. */
  branches: Station[];
}

const BEND_FACET_RADIANS = Math.PI / 12;

export const advanced = (station: Station, distance_m: number): Station => ({
  ...station,
  centre: moved(station.centre, station.ahead, distance_m),
});

/** A fitting that cannot be built is drawn too, at the nearest angle that leaves it a finite size. */
function drawable(step: FittingStep): FittingStep {
  if (step.kind === 'tee')
    return { ...step, angle_deg: clamp(step.angle_deg, SLANTEST_BRANCH_DEG, 180 - SLANTEST_BRANCH_DEG) };
  if (step.kind !== 'elbow') return step;
  return { ...step, angle_deg: Math.min(step.angle_deg, step.radius_m === 0 ? SHARPEST_MITRE_DEG : 360) };
}

function fittingBody(step: FittingStep, inlet: Station): Body {
  const side: Turn = turnOf(step) ?? 'left';
  const fitting = fittingOf(step, inlet.section, axisOfTurn(side));
  const origin = advanced(inlet, -portsOf(fitting)[0].centre[0]);
  const portOf = (shape: Fitting, index: number, section = inlet.section): Station => {
    const { centre, heading } = portsOf(shape)[index];
    return {
      ...turned(inlet, side, heading),
      centre: moved(moved(origin.centre, inlet.ahead, centre[0]), towards(inlet, side), centre[1]),
      section,
    };
  };
  const onAxis = (port: Station): Station => ({ ...port, centre: origin.centre });

  if (fitting.kind === 'elbow') {
    const outlet = portOf(fitting, 1);
    if (fitting.radius === 0) {
      const axis = axisOfTurn(side) === 'vertical' ? 'left' : 'up';
      const stretch = { axis, factor: 1 / Math.cos(fitting.angle / 2) } as const;
      const seam = { ...origin, ...turned(inlet, side, fitting.angle / 2), centre: origin.centre, stretch };
      return { outlet, tubes: [[inlet, seam, outlet]], branches: [] };
    }
    const facets = Math.ceil(fitting.angle / BEND_FACET_RADIANS);
    const arc = Array.from({ length: facets + 1 }, (_, facet) =>
      portOf({ ...fitting, angle: (fitting.angle * facet) / facets }, 1),
    );
    return { outlet, tubes: [arc], branches: [] };
  }
  if (step.kind === 'split') {
    const branches = step.arms.map(({ section }, arm) => portOf(fitting, arm + 1, section));
    return {
      outlet: origin,
      tubes: [...branches.map((port) => [onAxis(port), port]), [inlet, origin]],
      branches,
    };
  }
  const outlet = portOf(fitting, 1, step.kind === 'reducer' ? step.section : inlet.section);
  const branches = branchesOf(step).map(({ section }) => portOf(fitting, 2, section));
  return { outlet, tubes: [[inlet, outlet], ...branches.map((port) => [onAxis(port), port])], branches };
}

function rolledBody(step: FittingStep, inlet: Station): Body {
  if (!step.roll_deg) return fittingBody(step, inlet);
  const body = fittingBody(step, { ...inlet, ...rolled(inlet, (step.roll_deg * Math.PI) / 180) });
  if (step.kind === 'reducer') return { ...body, tubes: [[inlet, body.outlet]] };
  if (step.kind !== 'tee') return body;
  // The trunk goes on as it was.
  const outlet = { ...inlet, centre: body.outlet.centre };
  return { ...body, outlet, tubes: body.tubes.with(0, [inlet, outlet]) };
}

function straightBody(inlet: Station, length_m: number): Body {
  const outlet = advanced(inlet, length_m);
  return { outlet, tubes: [[inlet, outlet]], branches: [] };
}

function bodyOf(step: Step, inlet: Station): Body {
  if (step.kind === 'obstacle' && step.length_m) return straightBody(inlet, step.length_m);
  switch (step.kind) {
    case 'duct':
      return straightBody(inlet, step.length_m);
    case 'elbow':
    case 'tee':
    case 'split':
    case 'reducer':
      return rolledBody(drawable(step), inlet);
    default:
      return { outlet: inlet, tubes: [], branches: [] };
  }
}

/** Every step, in the spec's order. The layout starts at the origin. */
export function placeLayout({ steps, section, heading = 'level' }: Layout): PlacedStep[] {
  const placed: PlacedStep[] = [];
  const placeRun = (steps: Step[], inlet: Station, previous: PlacedStep | null): void => {
    for (const step of steps) {
      const { outlet, tubes, branches } = bodyOf(step, inlet);
      const here: PlacedStep = { step, inlet, outlet, tubes, previous };
      placed.push(here);
      branchesOf(step).forEach((run, index) => placeRun(run.steps, branches[index], here));
      [inlet, previous] = [outlet, here];
    }
  };
  const start = heading === 'level' ? LEVEL : turned(LEVEL, heading, Math.PI / 2);
  placeRun(steps, { ...start, centre: [0, 0, 0], section }, null);
  return placed;
}
