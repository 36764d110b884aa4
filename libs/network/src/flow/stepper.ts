/** A pulse's way through a system, in steps of time. */
import { edgeOfPort, type Graph } from '../graph/graph.js';

import type { Lags } from './lags.js';
import type { ProbeJunction } from './probe-junction.js';
import type { Flow } from './steady.js';
import type { System } from './system.js';

/** The fields of a delay line. */
const STATE = 0;
const BASE = 1;
const MASK = 2;
const NEAR_LAG = 3;
const FAR_LAG = 4;
const FEEDER = 5;
const WHOLES = 6;
const NEAR_PART = 0;
const FAR_PART = 1;
const GAIN = 2;
const PARTS = 3;

export class Stepper {
  readonly arriving: Float64Array;
  private readonly leaving: Float64Array;
  /** For each place in the order of nodes, its first incoming line, and its first entry in `outgoing`. */
  private readonly incomingStarts: Int32Array;
  private readonly outgoingStarts: Int32Array;
  private readonly outgoing: Int32Array;
  private readonly wholes: Int32Array;
  private readonly parts: Float64Array;
  /** Each line is a ring of the running total of its input, so a delay of any spread takes two look-ups. */
  private readonly rings: Float64Array;
  private readonly order: number[];
  private stepsDone = 0;

  /** `steady` tells which states ever carry power. What takes more than `mostSteps` never arrives. */
  constructor(
    graph: Graph,
    private readonly system: System,

    steady: Flow,
    { stepM, order, common, shifts }: Lags,
    mostSteps: number,
  ) {
    this.order = order;
    const size = system.feeders.length;
    [this.arriving, this.leaving] = [new Float64Array(size), new Float64Array(size)];
    const wholes = (this.wholes = new Int32Array(WHOLES * size));
    const parts = (this.parts = new Float64Array(PARTS * size));
    this.incomingStarts = new Int32Array(order.length + 1);
    const lineOfFeeder = new Int32Array(size).fill(-1);

    let [lines, ringsSize] = [0, 0];
    order.forEach((node, place) => {
      for (const port of graph.nodes[node].ports) {
        const { lengthM } = graph.edges[edgeOfPort(port)];
        const { slowness, slownessRange } = system.guides[edgeOfPort(port)];

        for (let group = 0, state = system.portStarts[port]; group < slowness.length; group++, state++) {
          if (!(steady.arriving[state] > 0)) continue;
          const own = Math.max(0, (lengthM * (slowness[group] - 1)) / stepM + common[edgeOfPort(port)]);

          const margin = Math.max(0, Math.min(((lengthM * slownessRange[group]) / stepM - 1) / 2, own));
          const near = shifts[port] + (own - margin);
          const far = Math.min(shifts[port] + own + margin + 1, mostSteps + 1);
          if (near >= mostSteps) continue;
          const length = 2 ** (32 - Math.clz32(Math.floor(far) + 1));
          wholes[WHOLES * lines + STATE] = state;
          wholes[WHOLES * lines + BASE] = ringsSize;
          wholes[WHOLES * lines + MASK] = length - 1;
          wholes[WHOLES * lines + NEAR_LAG] = Math.floor(near);
          wholes[WHOLES * lines + FAR_LAG] = Math.floor(far);
          wholes[WHOLES * lines + FEEDER] = system.feeders[state];
          parts[PARTS * lines + NEAR_PART] = near - Math.floor(near);
          parts[PARTS * lines + FAR_PART] = far - Math.floor(far);
          parts[PARTS * lines + GAIN] = system.decays[state] / (2 * margin + 1);
          lineOfFeeder[system.feeders[state]] = lines++;
          ringsSize += length;
        }
      }

      this.incomingStarts[place + 1] = lines;
    });
    this.rings = new Float64Array(ringsSize);
    this.outgoing = new Int32Array(lines);
    this.outgoingStarts = new Int32Array(order.length + 1);
    let count = 0;
    order.forEach((node, place) => {
      for (let state = system.nodeStarts[node]; state < system.nodeStarts[node + 1]; state++)
        if (lineOfFeeder[state] >= 0) this.outgoing[count++] = WHOLES * lineOfFeeder[state];
      this.outgoingStarts[place + 1] = count;
    });
  }

  /** Takes one step, and leaves in `arriving` the energy that arrived during it. */
  advance(): void {
    const { arriving, leaving, incomingStarts, outgoingStarts, outgoing, wholes, parts, rings } = this;
    const { junctions, nodeStarts } = this.system;
    const { order } = this;
    const now = this.stepsDone++;
    for (let place = 0; place < order.length; place++) {
      for (let line = incomingStarts[place], stop = incomingStarts[place + 1]; line < stop; line++) {
        const base = wholes[WHOLES * line + BASE];
        const mask = wholes[WHOLES * line + MASK];
        const near = now - wholes[WHOLES * line + NEAR_LAG];
        const far = now - wholes[WHOLES * line + FAR_LAG];
        const nearTotal = rings[base + (near & mask)];
        const farTotal = rings[base + (far & mask)];
        const energy =
          nearTotal -
          farTotal -
          parts[PARTS * line + NEAR_PART] * (nearTotal - rings[base + ((near - 1) & mask)]) +
          parts[PARTS * line + FAR_PART] * (farTotal - rings[base + ((far - 1) & mask)]);
        arriving[wholes[WHOLES * line + STATE]] = energy * parts[PARTS * line + GAIN];
      }
      const node = order[place];
      junctions[node].scatter(arriving, leaving, nodeStarts[node]);
      if (now === 0 && place === 0)
        leaving.set((junctions[node] as ProbeJunction).gains.sends, nodeStarts[node]);
      for (let entry = outgoingStarts[place], stop = outgoingStarts[place + 1]; entry < stop; entry++) {
        const line = outgoing[entry];
        const base = wholes[line + BASE];
        const mask = wholes[line + MASK];
        rings[base + (now & mask)] = rings[base + ((now - 1) & mask)] + leaving[wholes[line + FEEDER]];
      }
    }
  }
}
