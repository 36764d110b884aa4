import type { Equipment, FamilyName } from './families.js';
import type { Part, Port, Tube } from './model.js';
import { grown, reachM, rectangular, type Section } from './sections.js';
import {
  advanced,
  distance,
  type Frame,
  opposite,
  radians,
  reversed,
  shifted,
  type Side,
  towards,
  turned,
} from './space.js';
import { arc, endOf, mitred, straight } from './tubes.js';

const FIRST_TAG = 700_001;
/** How far a fitting's arm stands clear of its body. */
const STUB_M = 0.025;
const NECK_M = 0.1;

export interface Walker {
  frame: Frame;
  section: Section;
  system?: string;
  isPipe?: boolean;
  distanceM: number;
  /** The port that the next part joins. */
  port?: Port;
}

export interface Branch {
  side: Side;
  /** From the way ahead; 90 by default. */
  degrees?: number;
  /** The trunk's by default. */
  section?: Section;
  walk: (branch: Run) => void;
}

export interface BoxOutlet {
  face: Side | 'ahead' | 'behind';
  /** From the face's centre, as seen when leaving. */
  rightM?: number;
  upM?: number;
  section?: Section;
  system?: string;
  walk: (branch: Run) => void;
}

const outlet = (frame: Frame, section: Section): Port => ({ frame, section, isInlet: false });

function connect(a: Port | undefined, b: Port | undefined): void {
  if (a && b) [a.mate, b.mate] = [b, a];
}

/** Walks along a duct's centreline, and leaves parts behind it. */
export class Run {
  private firstPort?: Port;
  private lastDuct?: Part;

  constructor(
    private readonly parts: Part[],
    private walker: Walker,
  ) {}

  get frame(): Frame {
    return this.walker.frame;
  }

  duct(lengthM: number): this {
    this.lastDuct = this.pass('duct', [straight(this.frame, this.walker.section, lengthM)], lengthM);
    this.lastDuct.lengthM = lengthM;
    return this;
  }

  /** A flexible duct: straight, then an arc, then straight again. */
  flexible(side: Side, { degrees = 90, radiusM = 0.25, beforeM = 0.3, afterM = 0.1 } = {}): this {
    const { frame, section } = this.walker;
    const bend = arc(advanced(frame, beforeM), section, side, degrees, radiusM);
    const tube = [{ frame, section }, ...bend, { frame: advanced(endOf(bend), afterM), section }];
    const lengthM = beforeM + radiusM * radians(degrees) + afterM;
    this.pass('flexible', [tube], lengthM).lengthM = lengthM;
    return this;
  }

  /** The radius is one duct size by default. With `joints`, it is made of straight pieces. */
  elbow(side: Side, options: { degrees?: number; radiusM?: number; joints?: number } = {}): this {
    const { frame, section } = this.walker;
    const { degrees = 90, radiusM = 2 * reachM(section, side), joints } = options;
    if (joints === undefined) {
      this.pass('elbow', [arc(frame, section, side, degrees, radiusM)], radiusM * radians(degrees));
    } else {
      const lengthM = 2 * joints * radiusM * Math.tan(radians(degrees / joints / 2));
      this.pass('elbow', [mitred(frame, section, side, degrees, radiusM, joints)], lengthM);
    }
    return this;
  }

  mitre(side: Side, degrees = 90): this {
    const radiusM = reachM(this.walker.section, side) + STUB_M / Math.tan(radians(degrees / 2));
    return this.elbow(side, { degrees, radiusM, joints: 1 });
  }

  /** Turns with no fitting, so that two ducts' centrelines meet. */
  corner(side: Side, degrees = 90): this {
    this.walker.frame = turned(this.frame, side, degrees);
    return this;
  }

  /** To any size or shape. With `rightM` or `upM` it is eccentric. */
  reducer(to: Section, { lengthM = 0.2, rightM = 0, upM = 0 } = {}): this {
    const { frame, section } = this.walker;
    const end = shifted(advanced(frame, lengthM), rightM, upM);
    this.pass(
      'reducer',
      [
        [
          { frame, section },
          { frame: end, section: to },
        ],
      ],
      lengthM,
    );
    return this;
  }

  /** One branch makes a tee, or a wye if it is slanted. Two make a cross. */
  tee(...branches: Branch[]): this {
    const halfM = Math.max(...branches.map((branch) => this.armM(branch)));
    return this.junction(halfM, 2 * halfM, branches);
  }

  /** A tee entered by its stem, or a Y if `degrees` is under 90. The second arm is opposite the first. */
  split(first: Branch, second: Omit<Branch, 'side'>): void {
    const arms = [first, { degrees: first.degrees, ...second, side: opposite(first.side) }];
    const stemM = Math.max(...arms.map((arm) => this.armM(arm)));
    this.junction(stemM, stemM, arms);
  }

  /** A short fitting on the wall of the last duct. Exports put the duct's port on its axis or on its wall. */
  tap(alongM: number, branch: Branch, ductPort: 'axis' | 'wall' = 'axis'): this {
    const run = this.offWall(alongM, branch, ductPort);
    const { section } = run.walker;
    const lengthM = NECK_M + section.widthM * Math.abs(Math.cos(radians(branch.degrees ?? 90)));
    run.pass('tap', [straight(run.frame, section, lengthM)], lengthM).ports[0].isOnWall = true;
    branch.walk(run);
    return this;
  }

  /** A branch set straight into the wall of the last duct, with no fitting. */
  stubIn(alongM: number, branch: Branch): this {
    branch.walk(this.offWall(alongM, branch, 'wall'));
    return this;
  }

  /** A terminal set straight into the wall of the last duct. */
  wallTerminal(alongM: number, side: Side, section: Section, name?: string): this {
    this.offWall(alongM, { side, section }, 'axis').terminal(name);
    return this;
  }

  /** As a run's first step, it faces backwards. So does a cap. */
  terminal(name?: string): this {
    const { section } = this.walker;
    return this.close('terminal', (frame) => straight(frame, section, NECK_M, grown(section, 0.05)), name);
  }

  cap(): this {
    return this.close('cap', (frame) => straight(frame, this.walker.section, STUB_M));
  }

  /** A casing with a spigot at each end. */
  equipment(family: Equipment, lengthM = 0.4, name?: string): this {
    const { frame, section } = this.walker;
    const casing = rectangular(section.widthM + 0.1, section.heightM + 0.1);
    const body = straight(advanced(frame, STUB_M), casing, lengthM - 2 * STUB_M);
    const spigots = [frame, endOf(body)].map((start) => straight(start, section, STUB_M));
    this.pass(family, [spigots[0], body, spigots[1]], lengthM).name = name;
    return this;
  }

  /** A cube, entered at the centre of one face, with ducts set straight into its faces. */
  box(family: Equipment | 'junction', sideM: number, outlets: BoxOutlet[]): void {
    const { frame, section, system } = this.walker;
    const part = this.enter(family, [straight(frame, rectangular(sideM, sideM), sideM)]);
    const centre = advanced(frame, sideM / 2);
    for (const { face, rightM = 0, upM = 0, walk, ...own } of outlets) {
      const facing =
        face === 'ahead' ? centre : face === 'behind' ? reversed(centre) : turned(centre, face, 90);
      const port = outlet(shifted(advanced(facing, sideM / 2), rightM, upM), own.section ?? section);
      walk(this.branchFrom(part, port, part.distanceM + sideM, own.system ?? system));
    }
  }

  /** Leaves the next part unconnected, and that far away. */
  gap(lengthM: number, { rightM = 0, upM = 0 } = {}): this {
    const frame = shifted(advanced(this.frame, lengthM), rightM, upM);
    this.walker = { ...this.walker, frame, distanceM: this.walker.distanceM + lengthM, port: undefined };
    return this;
  }

  /** Turns the section about the way ahead, clockwise. */
  roll(degrees: number): this {
    this.walker.frame = { ...this.frame, up: towards(this.frame, degrees) };
    return this;
  }

  /** Closes a ring: on the end of another run, or else on this one's start. */
  join(other?: Run): void {
    const port = other ? other.walker.port : this.firstPort;
    if (!port || distance(port.frame.at, this.frame.at) > 1e-6) throw new Error('The ends do not meet');
    connect(port, this.walker.port);
  }

  /** From where the axes meet, to where a branch is clear of the trunk. */
  private armM({ side, degrees = 90, section = this.walker.section }: Branch): number {
    const widestM = Math.max(reachM(this.walker.section, side), reachM(section, side));
    return widestM / Math.tan(radians(Math.min(degrees, 180 - degrees) / 2)) + STUB_M;
  }

  /** The trunk runs on only if it is longer than the way to the centre. */
  private junction(toCentreM: number, trunkM: number, branches: Branch[]): this {
    const { frame, section } = this.walker;
    const trunk = [straight(frame, section, trunkM)];
    const part = trunkM > toCentreM ? this.pass('junction', trunk, trunkM) : this.enter('junction', trunk);
    for (const branch of branches) {
      const start = turned(advanced(frame, toCentreM), branch.side, branch.degrees ?? 90);
      const armM = this.armM(branch);
      const arm = straight(start, branch.section ?? section, armM);
      part.tubes.push(arm);
      branch.walk(
        this.branchFrom(part, outlet(endOf(arm), arm[0].section), part.distanceM + toCentreM + armM),
      );
    }
    return this;
  }

  private offWall(alongM: number, branch: Omit<Branch, 'walk'>, ductPort: 'axis' | 'wall'): Run {
    if (!this.lastDuct) throw new Error('There is no duct to tap');
    const { frame, section } = this.lastDuct.tubes[0][0];
    const { side, degrees = 90 } = branch;
    const onAxis = turned(advanced(frame, alongM), side, degrees);
    const toWallM = reachM(section, side) / Math.sin(radians(degrees));
    const onWall = advanced(onAxis, toWallM);
    const port = {
      ...outlet(ductPort === 'axis' ? onAxis : onWall, branch.section ?? section),
      isOnWall: true,
    };
    const run = this.branchFrom(this.lastDuct, port, this.lastDuct.distanceM + alongM + toWallM);
    run.walker.frame = onWall;
    return run;
  }

  private branchFrom(part: Part, port: Port, distanceM: number, system = this.walker.system): Run {
    part.ports.push(port);
    const { frame, section } = port;
    return new Run(this.parts, { ...this.walker, frame, section, system, distanceM, port });
  }

  private close(family: FamilyName, tubeFrom: (frame: Frame) => Tube, name?: string): this {
    const { frame } = this.walker;
    const isStart = !this.walker.port && !this.firstPort;
    if (isStart) this.walker.frame = reversed(frame);
    const part = this.enter(family, [tubeFrom(this.frame)]);
    part.name = name;
    if (isStart) {
      part.ports[0].isInlet = false;
      this.walker = { ...this.walker, frame, port: part.ports[0] };
    }
    return this;
  }

  /** Adds a part whose inlet is where the walker stands. */
  private enter(family: FamilyName, tubes: Tube[]): Part {
    const { frame, section, system, distanceM, port, isPipe } = this.walker;
    const inlet = { frame: reversed(frame), section, isInlet: true };
    connect(port, inlet);
    this.firstPort ??= inlet;
    const part: Part = {
      family: isPipe ? (family === 'duct' ? 'pipe' : 'pipeFitting') : family,
      tag: String(FIRST_TAG + this.parts.length),
      system,
      tubes,
      ports: [inlet],
      distanceM,
    };
    this.parts.push(part);
    return part;
  }

  /** Adds a part, and walks to the end of its last tube. */
  private pass(family: FamilyName, tubes: Tube[], lengthM: number): Part {
    const part = this.enter(family, tubes);
    const [{ frame, section }] = tubes[tubes.length - 1].slice(-1);
    const port = outlet(frame, section);
    part.ports.push(port);
    this.walker = { ...this.walker, frame, section, port, distanceM: part.distanceM + lengthM };
    return part;
  }
}
