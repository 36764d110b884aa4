/**
 * A fitting in its own frame: it is entered along +x, turns or branches towards +y, and is symmetric about z = 0.
 * Its mirror image and its rolls move power alike, so one matrix serves all four sides.
 */
import type { Shape } from '#waveguide';
import type { FittingStep, Turn } from '../layout.js';

/** A diameter, or the sizes along y and z. */
export type Bore = readonly [diameter: number] | readonly [inPlane: number, normal: number];

/** Lengths are in any one unit, and angles in radians. */
export type Fitting =
  | { kind: 'elbow'; bores: [Bore, Bore]; angle: number; radius: number }
  | { kind: 'tee'; bores: [inlet: Bore, ahead: Bore, branch: Bore]; angle: number }
  | { kind: 'split'; bores: [stem: Bore, left: Bore, right: Bore] }
  | { kind: 'reducer'; bores: [Bore, Bore]; length: number };

/** The direction in a run, as it is walked, that a fitting's z lies along. */
export type Axis = 'vertical' | 'level';

/** Where a duct meets a fitting. */
export interface Port {
  centre: readonly [x: number, y: number];
  /** The direction out of the fitting, as an angle from +x. */
  heading: number;
  /** Along the centreline, from the middle of the fitting. */
  reach: number;
}

export const axisOfTurn = (turn: Turn): Axis => (turn === 'left' || turn === 'right' ? 'vertical' : 'level');

export function boreOf({ diameter_m, width_m, height_m }: Shape, axis: Axis): Bore {
  if (width_m === null || height_m === null) return [diameter_m as number];
  return axis === 'vertical' ? [width_m, height_m] : [height_m, width_m];
}

export const areaOf = (bore: Bore): number =>
  bore.length === 1 ? (Math.PI * bore[0] ** 2) / 4 : bore[0] * bore[1];

/** The side that a step's +y points to. A reducer has none. */
export function turnOf(step: FittingStep): Turn | null {
  if (step.kind === 'reducer') return null;
  return step.kind === 'elbow' ? step.turn : step.kind === 'tee' ? step.side : step.arms[0].side;
}

/** The step's fitting, in metres. */
export function fittingOf(step: FittingStep, inlet: Shape, axis: Axis): Fitting {
  const bore = boreOf(inlet, axis);
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  switch (step.kind) {
    case 'elbow':
      return { kind: 'elbow', bores: [bore, bore], angle: radians(step.angle_deg), radius: step.radius_m };
    case 'tee':
      return {
        kind: 'tee',
        bores: [bore, bore, boreOf(step.branch.section, axis)],
        angle: radians(step.angle_deg),
      };
    case 'split':
      return {
        kind: 'split',
        bores: [bore, boreOf(step.arms[0].section, axis), boreOf(step.arms[1].section, axis)],
      };
    case 'reducer':
      return { kind: 'reducer', bores: [bore, boreOf(step.section, axis)], length: step.length_m };
  }
}

/** A port at some distance from the origin, facing away from it. */
function radial(heading: number, reach: number): Port {
  return { centre: [reach * Math.cos(heading), reach * Math.sin(heading)], heading, reach };
}

/**
 * One for each bore, each as close in as the duct is whole. The origin is where the centrelines meet, or the
 * inlet of a bend or a reducer.
 */
export function portsOf(fitting: Fitting): Port[] {
  const halves = fitting.bores.map(([size]) => size / 2);
  switch (fitting.kind) {
    case 'elbow': {
      const { angle, radius } = fitting;
      if (radius === 0) return [Math.PI, angle].map((way) => radial(way, halves[0] * Math.tan(angle / 2)));
      const reach = (radius * angle) / 2;
      return [
        { centre: [0, 0], heading: Math.PI, reach },
        { centre: [radius * Math.sin(angle), radius * (1 - Math.cos(angle))], heading: angle, reach },
      ];
    }
    case 'tee': {
      const [sin, cos] = [Math.sin(fitting.angle), Math.cos(fitting.angle)];
      const [mouth, lean] = [halves[2] / sin, (halves[0] * cos) / sin];
      return [
        radial(Math.PI, mouth + Math.max(0, -lean)),
        radial(0, mouth + Math.max(0, lean)),
        radial(fitting.angle, (halves[0] + halves[2] * Math.abs(cos)) / sin),
      ];
    }
    case 'split':
      return [
        radial(Math.PI, Math.max(halves[1], halves[2])),
        radial(Math.PI / 2, halves[0]),
        radial(-Math.PI / 2, halves[0]),
      ];
    case 'reducer':
      return [
        { centre: [0, 0], heading: Math.PI, reach: fitting.length / 2 },
        { centre: [fitting.length, 0], heading: 0, reach: fitting.length / 2 },
      ];
  }
}
