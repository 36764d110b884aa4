/** Walks a system from its start, and writes its layout. */
import {
  across,
  cross,
  degreesBetween,
  type Frame,
  leftOf,
  meanOf,
  opposite,
  unit,
  type Vector,
} from '#geometry';
import type { Shape } from '#waveguide';
import type { Element } from '../model/elements.js';
import type { Mouth, Node } from '../network/nodes.js';
import type { System } from '../network/systems.js';
import { clipped, type Notices, type Topic } from '../notices.js';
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

/** A vertical start is rolled so that its sides, or else its first level duct, lie square to it. */
function startingFrame({ entry, nodes }: System): Frame {
  const ahead = opposite(entry.outward);
  const level = nodes.flatMap(({ mouths }) => mouths).find(({ outward }) => !isVertical(outward));
  const isRound = entry.bore.form === 'round';
  const left = !isVertical(ahead)
    ? leftOf(ahead)
    : unit(across(isRound ? leftOf(level?.outward ?? ahead) : entry.bore.widthWay, ahead));
  return { ahead, left, up: cross(ahead, left) };
}

class Walker implements Context {
  readonly measures: Measures;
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

  layout(): Record<string, unknown> {
    const { entry, ringMouths } = this.system;
    const frame = startingFrame(this.system);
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

export function layoutOf(system: System, options: WalkOptions): Record<string, unknown> {
  return new Walker(system, options).layout();
}
