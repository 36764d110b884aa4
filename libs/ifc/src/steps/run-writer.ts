/**
 * Writes one run of a layout while walking along the real centreline. The model's fittings are as short as they can be,
 * so what a real one has beyond that is added to the ducts beside it.
 */
import {
  across,
  between,
  clamp,
  degreesBetween,
  dot,
  type Frame,
  RADIANS_PER_DEGREE,
  rolled,
  turned,
  type Vector,
} from '#geometry';
import {
  axisOfTurn,
  boreOf,
  type Fitting,
  portsOf,
  SHARPEST_MITRE_DEG,
  SLANTEST_BRANCH_DEG,
  type Turn,
} from '#network';
import type { Shape } from '#waveguide';
import type { Topic } from '../notices.js';
import type { Bore } from '../shape/outline.js';
import type { Measures } from './measures.js';

export type WrittenStep = Record<string, unknown>;

/** What a run is told of the element that it is in. */
export interface Context {
  measures: Measures;
  /** Lists the element under a topic, and gives its label. */
  note: (topic: Topic) => string;
}

const SIDES: readonly Turn[] = ['left', 'up', 'right', 'down'];
const SHORTEST_DUCT_M = 0.001;
const LONGEST_REDUCER_M = 20;
const SAME_SIZE_SHARE = 0.01;
const NOTICEABLE_ROLL_DEG = 5;
const NOTICEABLE_SHIFT_M = 0.03;

/** Whole degrees where the model allows, since each distinct angle is another fitting to compute. */
function roundedDeg(degrees: number): number {
  return Math.abs(degrees - Math.round(degrees)) < 0.25
    ? Math.round(degrees) + 0
    : Number(degrees.toFixed(1));
}

/** The side nearest to a direction, and the roll that brings that side onto it. */
function bearingOf({ ahead, left, up }: Frame, direction: Vector): { side: Turn; rollDeg: number } {
  const aside = across(direction, ahead);
  const degrees = Math.atan2(dot(aside, up), dot(aside, left)) / RADIANS_PER_DEGREE;
  const quarters = Math.round(degrees / 90);
  return { side: SIDES[(quarters + 4) % 4], rollDeg: roundedDeg(degrees - 90 * quarters) };
}

export function sectionIn({ left, up }: Frame, { form, sizesM, widthWay }: Bore, measures: Measures): Shape {
  const sizes = sizesM.map((sizeM) => measures.roundedSizeM(sizeM));
  if (form === 'round') return { diameter_m: sizes[0], width_m: null, height_m: null };
  if (Math.abs(dot(widthWay, up)) > Math.abs(dot(widthWay, left))) sizes.reverse();
  return { diameter_m: null, width_m: sizes[0], height_m: sizes[1] };
}

export function areSame(a: Shape, b: Shape): boolean {
  const [first, second] = [a, b].map((section) => boreOf(section, 'vertical'));
  return (
    first.length === second.length &&
    first.every((size, index) => Math.abs(size - second[index]) <= SAME_SIZE_SHARE * size)
  );
}

/** Leaves out what is at its default. */
const given = (fields: WrittenStep): WrittenStep =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

export class RunWriter {
  readonly steps: WrittenStep[] = [];
  /** For the ducts and elbows that follow. */
  label: string | undefined;

  constructor(
    private readonly context: Context,
    public position: Vector,
    public frame: Frame,
    public section: Shape,
    /** Walked and not yet written. Below 0 if the last fitting reaches further than has been walked. */
    private pendingM = 0,
  ) {}

  /** Only the way ahead counts: a step to the side is not written. */
  advanceTo(point: Vector): void {
    this.advance(dot(between(this.position, point), this.frame.ahead), point);
  }

  advance(lengthM: number, point: Vector): void {
    this.pendingM += lengthM;
    this.position = point;
  }

  /** Writes the duct that has been walked, up to a fitting that starts some way back. */
  flush(backM = 0): void {
    this.pendingM -= backM;
    if (this.pendingM < SHORTEST_DUCT_M) return;
    const length = this.context.measures.length(this.pendingM);
    this.steps.push({ duct: this.label ? { length, label: this.label } : length });
    this.pendingM = 0;
  }

  add(step: WrittenStep): void {
    this.flush();
    this.steps.push(step);
  }

  /** The duct's size in the plane of a turn towards a direction. */
  sizeTowardsM(direction: Vector): number {
    return boreOf(this.section, axisOfTurn(bearingOf(this.frame, direction).side))[0];
  }

  private rollFields(rollDeg: number, label: string | undefined): WrittenStep {
    const isNoticeable = Math.abs(rollDeg) >= NOTICEABLE_ROLL_DEG && !this.label;
    return { roll: rollDeg || undefined, label: isNoticeable ? this.context.note('rolled') : label };
  }

  /**
   * An elbow whose two axes cross at the present position, or with `isOnArc`, one whose middle is there.
   * A radius of 0 is a mitre.
   */
  turn(
    direction: Vector,
    wantedRadiusM: number,
    { label = this.label, stepDeg = 0, isOnArc = false } = {},
  ): void {
    const exactDeg = degreesBetween(this.frame.ahead, direction);
    const angleDeg = stepDeg ? stepDeg * Math.round(exactDeg / stepDeg) : roundedDeg(exactDeg);
    if (angleDeg < 1) return;
    const { side, rollDeg } = bearingOf(this.frame, direction);
    const [sizeM, angle] = [this.sizeTowardsM(direction), angleDeg * RADIANS_PER_DEGREE];
    const isMitre = wantedRadiusM === 0 && angleDeg <= SHARPEST_MITRE_DEG;
    const radiusM = isMitre ? 0 : Math.max(wantedRadiusM, sizeM / 2);
    const legM =
      isOnArc || angleDeg > SHARPEST_MITRE_DEG
        ? (radiusM * angle) / 2
        : (radiusM || sizeM / 2) * Math.tan(angle / 2);
    this.flush(legM);
    const fields = given({
      turn: side,
      angle: angleDeg === 90 ? undefined : angleDeg,
      radius: radiusM === sizeM ? undefined : radiusM && this.context.measures.size(radiusM),
      ...this.rollFields(rollDeg, label),
    });
    this.steps.push({ elbow: Object.keys(fields).length === 1 ? side : fields });
    this.pendingM = (isOnArc ? this.pendingM : 0) - legM;
    this.frame = turned(rolled(this.frame, rollDeg * RADIANS_PER_DEGREE), side, angle);
  }

  hasSize(bore: Bore): boolean {
    return areSame(this.section, sectionIn(this.frame, bore, this.context.measures));
  }

  /** Changes to a bore's size over the last stretch walked, if it differs. */
  resize(bore: Bore, wantedLengthM = 0, label?: string): void {
    if (this.hasSize(bore)) return;
    const { measures } = this.context;
    const lengthM = clamp(Math.min(wantedLengthM, this.pendingM), 0, LONGEST_REDUCER_M);
    const rollDeg = bore.form === 'round' ? 0 : bearingOf(this.frame, bore.widthWay).rollDeg;
    this.flush(lengthM);
    this.frame = rolled(this.frame, rollDeg * RADIANS_PER_DEGREE);
    this.section = sectionIn(this.frame, bore, measures);
    const length = lengthM < SHORTEST_DUCT_M ? undefined : measures.length(lengthM);
    this.steps.push({
      reducer: given({ ...measures.section(this.section), length, roll: rollDeg || undefined, label }),
    });
  }

  private branch(side: Turn, rollDeg: number, angleDeg: number, bore: Bore): RunWriter {
    const frame = turned(
      rolled(this.frame, rollDeg * RADIANS_PER_DEGREE),
      side,
      angleDeg * RADIANS_PER_DEGREE,
    );
    return new RunWriter(this.context, this.position, frame, sectionIn(frame, bore, this.context.measures));
  }

  /** Writes the duct up to a fitting whose middle is at the present position, and starts its other ports' runs. */
  private enter(fitting: Fitting, runs: RunWriter[]): string | undefined {
    const [inlet, ...others] = portsOf(fitting);
    this.flush(inlet.reach);
    const label = this.pendingM < -NOTICEABLE_SHIFT_M ? this.context.note('crowded') : undefined;
    runs.forEach((run, index) => (run.pendingM -= others[index].reach));
    return label;
  }

  private runFields(branch: RunWriter): WrittenStep {
    return {
      ...(areSame(this.section, branch.section) ? {} : this.context.measures.section(branch.section)),
      run: branch.steps,
    };
  }

  /** A tee at the present position. Gives the writer of its branch. */
  tee(direction: Vector, bore: Bore, label?: string): RunWriter {
    const { side, rollDeg } = bearingOf(this.frame, direction);
    const angleDeg = clamp(
      roundedDeg(degreesBetween(this.frame.ahead, direction)),
      SLANTEST_BRANCH_DEG,
      180 - SLANTEST_BRANCH_DEG,
    );
    const branch = this.branch(side, rollDeg, angleDeg, bore);
    if (areSame(this.section, branch.section)) branch.section = this.section;
    const [trunk, stub] = [this, branch].map(({ section }) => boreOf(section, axisOfTurn(side)));
    const fitting: Fitting = {
      kind: 'tee',
      bores: [trunk, trunk, stub],
      angle: angleDeg * RADIANS_PER_DEGREE,
    };
    const crowded = this.enter(fitting, [this, branch]);
    const angle = angleDeg === 90 ? undefined : angleDeg;
    this.steps.push({
      tee: given({ side, angle, ...this.rollFields(rollDeg, label ?? crowded), ...this.runFields(branch) }),
    });
    return branch;
  }

  /** A split at the present position, with its first arm towards a direction. Gives the writers of its arms. */
  split(direction: Vector, bores: [Bore, Bore], label?: string): RunWriter[] {
    const { side, rollDeg } = bearingOf(this.frame, direction);
    const sides = [side, SIDES[(SIDES.indexOf(side) + 2) % 4]];
    const arms = sides.map((armSide, index) => this.branch(armSide, rollDeg, 90, bores[index]));
    for (const arm of arms) if (areSame(this.section, arm.section)) arm.section = this.section;
    const [stem, first, second] = [this, ...arms].map(({ section }) => boreOf(section, axisOfTurn(side)));
    const crowded = this.enter({ kind: 'split', bores: [stem, first, second] }, arms);
    const runs = Object.fromEntries(arms.map((arm, index) => [sides[index], this.runFields(arm)]));
    this.steps.push({ split: given({ ...this.rollFields(rollDeg, label ?? crowded), ...runs }) });
    return arms;
  }
}
