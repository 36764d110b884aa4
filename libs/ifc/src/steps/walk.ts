/** Walks a system from its start, and writes its layout. */
import {
  across,
  cross,
  degreesBetween,
  type Frame,
  leftOf,
  meanOf,
  opposite,
  rolled,
  unit,
  type Vector,
} from '#geometry';
import type { Shape } from '#waveguide';
import type { Element } from '../model/elements.js';
import { ductLengthM, type Mouth, type Node } from '../network/nodes.js';
import type { System } from '../network/systems.js';
import { clipped, Notices, type Topic } from '../notices.js';
import { type Departure, writeJunction } from './branches.js';
import { writeCurve } from './curve.js';
import type { Measures } from './measures.js';
import { writeFitting, writeObstacle } from './passage.js';
import { areSame, type Context, RunWriter, sectionIn, type WrittenStep } from './run-writer.js';

export interface WalkOptions {
  measures: Measures;
  notices: Notices;
  grilleNames: Map<Node, string>;
  transmitter: { name: string; node: Node } | null;
}

/** Models are drawn to about a degree. */
const LEAST_KINK_DEG = 3;

function labelOf({ kind, isFlexible, name, globalId }: Element): string {
  const noun = isFlexible ? 'Flexible duct' : kind.noun;
  return `${noun}: ${name ? `${clipped(name)} ` : ''}(${clipped(globalId)})`;
}

const isVertical = (way: Vector): boolean => Math.abs(way[2]) > Math.SQRT1_2;

/** A vertical start can be walked in four ways, each square to its sides or else to its first level duct. */
function startingFrames({ entry, nodes }: System): Frame[] {
  const ahead = opposite(entry.outward);
  const frameWith = (left: Vector): Frame => ({ ahead, left, up: cross(ahead, left) });
  if (!isVertical(ahead)) return [frameWith(leftOf(ahead))];
  const level = nodes.flatMap(({ mouths }) => mouths).find(({ outward }) => !isVertical(outward));
  const side = entry.bore.form === 'round' ? leftOf(level?.outward ?? ahead) : entry.bore.widthWay;
  return [0, 1, 2, 3].map((quarters) =>
    rolled(frameWith(unit(across(side, ahead))), (quarters * Math.PI) / 2),
  );
}

class Walker implements Context {
  readonly measures: Measures;
  /** The length of duct that is walked the right way up, less that which is walked upside down. */
  uprightM = 0;
  private element: Element;
  private readonly rings = new Map<Mouth, { name: string; section: Shape; centre: Vector }>();

  constructor(
    private readonly system: System,
    private readonly options: WalkOptions,
  ) {
    this.measures = options.measures;
    this.element = system.entry.node.piece.element;
  }

  readonly note = (topic: Topic): string => {
    this.options.notices.add(topic, this.element);
    return labelOf(this.element);
  };

  layout(frame: Frame): Record<string, unknown> {
    const { entry, ringMouths } = this.system;
    const section = sectionIn(frame, entry.bore, this.measures);
    const run = new RunWriter(this, entry.centre, frame, section);
    run.add(ringMouths.has(entry) ? this.join(run, entry) : this.ending(entry.mate.node));
    for (const waiting = this.pass(run, entry); waiting.length > 0;) {
      const { run: writer, exit } = waiting.pop() as Departure;
      if (ringMouths.has(exit)) writer.add(this.join(writer, exit));
      else waiting.push(...this.pass(writer, exit.mate).reverse());
    }
    const heading = isVertical(frame.ahead) && { heading: frame.ahead[2] > 0 ? 'up' : 'down' };
    return { ...this.measures.section(section), ...heading, run: run.steps };
  }

  private join(run: RunWriter, mouth: Mouth): WrittenStep {
    this.element = mouth.node.piece.element;
    const other = this.rings.get(mouth.mate);
    const name = other?.name ?? `ring ${this.rings.size + 1}`;
    // A tap's own mouth lies on its trunk's axis, so the two meet at that of its branch.
    const centre = other?.centre ?? (mouth.node.kind === 'junction' ? mouth.mate : mouth).centre;
    run.advanceTo(centre);
    if (!other) this.rings.set(mouth, { name, section: run.section, centre });
    else if (!areSame(other.section, run.section))
      this.note(run.hasSize(mouth.mate.bore) ? 'twistedRing' : 'step');
    return { join: { name, label: this.note('ring') } };
  }

  private ending(node: Node): WrittenStep {
    if (node.kind === 'terminal') return { grille: this.options.grilleNames.get(node) };
    return { end: { gamma: node.kind === 'cap' ? 'closed' : 'open', label: labelOf(node.piece.element) } };
  }

  /** Writes the node that a mouth leads into. Gives the runs that go on from it. */
  private pass(run: RunWriter, entry: Mouth): Departure[] {
    const { node } = entry;
    this.element = node.piece.element;
    run.advanceTo(entry.centre);
    if (node.mouths.length === 1) {
      run.add(this.ending(node));
      return [];
    }
    const inward = opposite(entry.outward);
    if (node.kind !== 'curve' && degreesBetween(run.frame.ahead, inward) >= LEAST_KINK_DEG)
      run.turn(inward, 0, { label: this.note('kink') });
    if (!run.hasSize(entry.bore)) run.resize(entry.bore, 0, this.note('step'));
    if (node.kind === 'junction') return writeJunction(run, entry, this);
    const exit = node.mouths[1 - node.mouths.indexOf(entry)];
    if (node.kind === 'passage') writeFitting(run, entry, exit, this);
    else if (node.kind === 'obstacle') writeObstacle(run, entry, exit, this);
    else this.passDuct(run, entry, exit);
    return [{ run, exit }];
  }

  private passDuct(run: RunWriter, entry: Mouth, exit: Mouth): void {
    const { node } = entry;
    const { transmitter } = this.options;
    this.uprightM += run.frame.up[2] * ductLengthM(node);
    const isLabelled = this.element.isFlexible || node.path !== undefined;
    if (isLabelled) {
      run.flush();
      run.label = labelOf(this.element);
    }
    if (transmitter?.node === node) {
      if (!node.path) run.advanceTo(meanOf([entry.centre, exit.centre]));
      run.add({ transmitter: transmitter.name });
    }
    if (node.path) writeCurve(run, entry === node.mouths[0] ? node.path : node.path.toReversed(), exit);
    else run.advanceTo(exit.centre);
    if (isLabelled) run.flush();
    run.label = undefined;
  }
}

/** Of several ways to start, that in which most ducts have their `top` on top. */
function mostUpright(frames: Frame[], system: System, options: WalkOptions): Frame {
  const uprightsMm = frames.map((frame) => {
    const trial = new Walker(system, { ...options, notices: new Notices() });
    trial.layout(frame);
    return Math.round(1000 * trial.uprightM);
  });
  return frames[uprightsMm.indexOf(Math.max(...uprightsMm))];
}

export function layoutOf(system: System, options: WalkOptions): Record<string, unknown> {
  const frames = startingFrames(system);
  return new Walker(system, options).layout(
    frames.length > 1 ? mostUpright(frames, system, options) : frames[0],
  );
}
