/** A layout with every variable and default filled in, in SI units. Directions are as seen when walking a run. */
import type { Shape } from '#waveguide';

export const TURNS = ['left', 'right', 'up', 'down'] as const;
export type Turn = (typeof TURNS)[number];

export const PROBE_WALLS = ['top', 'bottom', 'left', 'right'] as const;
export type ProbeWall = (typeof PROBE_WALLS)[number];

export const HEADINGS = ['level', 'up', 'down'] as const;
export type Heading = (typeof HEADINGS)[number];

export interface Run {
  /** The size at its first step. `width_m` lies from left to right. */
  section: Shape;
  steps: Step[];
}

/** The outermost run starts with an end, a grille or a join. Every run stops with one of those, or with a split. */
export interface Layout extends Run {
  /** The way that it starts: level, unless this says otherwise. It is only drawn. */
  heading?: Heading;
}

interface Placed {
  /** Where the spec has it, such as `layout.run[4].tee.run[0]`. No two steps have the same place. */
  place: string;
  /** The user's own text. It changes no result. */
  label?: string;
}

interface Rolled {
  /**
   * About the way ahead, before the step, taking up towards right. A tee rolls only its branch, and the others all
   * that follows. It is only drawn.
   */
  roll_deg?: number;
}

export interface DuctStep extends Placed {
  kind: 'duct';
  length_m: number;
  /** Null takes the point's. */
  conductivity_s_per_m: number | null;
  /** On top of the wall's own loss, and the same for every mode. */
  loss_db_per_m: number;
}

export interface ElbowStep extends Placed, Rolled {
  kind: 'elbow';
  turn: Turn;
  angle_deg: number;
  /** Of the centreline; 0 is a mitre. */
  radius_m: number;
}

export interface TeeStep extends Placed, Rolled {
  kind: 'tee';
  side: Turn;
  /** From the way ahead to the branch. */
  angle_deg: number;
  branch: Run;
}

export interface SplitStep extends Placed, Rolled {
  kind: 'split';
  /** Left and right, or up and down. */
  arms: [Run & { side: 'left' | 'up' }, Run & { side: 'right' | 'down' }];
}

export interface ReducerStep extends Placed, Rolled {
  kind: 'reducer';
  section: Shape;
  length_m: number;
}

export interface ObstacleStep extends Placed {
  kind: 'obstacle';
  loss_db: number;
  /** No loss was given, and `loss_db` is 0 in its place. */
  is_loss_unknown?: boolean;
  /** Of the power that does not pass, the share that goes back. The rest is absorbed. */
  reflects: number;
  /** That much plain duct, half on each side of the loss. */
  length_m?: number;
}

export interface ProbeParameters {
  probe_length_m: number;
  probe_diameter_m: number;
  probe_reactance_ohm: number;
  port_impedance_ohm: number;
}

export interface ProbeStep extends Placed {
  kind: 'transmitter' | 'receiver';
  name: string;
  wall: ProbeWall;
  /** What it has of its own. The rest is the point's. */
  probe: Partial<ProbeParameters>;
}

export interface EndStep extends Placed {
  kind: 'end';
  gamma: number;
}

export interface GrilleStep extends Placed {
  kind: 'grille';
  name: string;
  loss_db: number;
  room_distance_m: number;
}

/** Two runs that have a join of the same name are connected there, by an abrupt step if their sizes differ. */
export interface JoinStep extends Placed {
  kind: 'join';
  name: string;
}

export type FittingStep = ElbowStep | TeeStep | SplitStep | ReducerStep;
export type Step = DuctStep | FittingStep | ObstacleStep | ProbeStep | EndStep | GrilleStep | JoinStep;

/** The runs that leave a step. */
export function branchesOf(step: Step): readonly Run[] {
  return step.kind === 'tee' ? [step.branch] : step.kind === 'split' ? step.arms : [];
}

/** Every step in the spec's order, a tee's branch before the rest of its trunk, with the size that enters it. */
export function walk({ section, steps }: Run, visit: (step: Step, section: Shape) => void): void {
  for (const step of steps) {
    visit(step, section);
    for (const branch of branchesOf(step)) walk(branch, visit);
    if (step.kind === 'reducer') section = step.section;
  }
}

export interface LinkNames {
  transmitter: string;
  /** A receiver or a grille. */
  receiver: string;
}

/** The links in the order of their rows: by transmitter, and then by receiver, each in the spec's order. */
export function linksOf(layout: Layout): LinkNames[] {
  const [transmitters, receivers]: string[][] = [[], []];
  walk(layout, (step) => {
    if (step.kind === 'transmitter') transmitters.push(step.name);
    if (step.kind === 'receiver' || step.kind === 'grille') receivers.push(step.name);
  });
  return transmitters.flatMap((transmitter) => receivers.map((receiver) => ({ transmitter, receiver })));
}
