/** A pulse's way through a system, in steps of time. */
import { edgeOfPort, type Graph } from '../graph/graph.js';
import { theKernel } from './kernel.js';
import type { Lags } from './lags.js';
import type { Flow } from './steady.js';
import type { System } from './system.js';

export interface Stepper {
  /** By state, the energy that arrived during the last step. */
  arriving: Float64Array;
  advance(step: number): void;
}

/** The words and the doubles of a delay line's record in the kernel. */
const [STATE, FEEDER, RING, MASK, NEAR_LAG, FAR_LAG] = [0, 1, 2, 3, 4, 5];
const [NEAR_PART, FAR_PART, GAIN] = [3, 4, 5];
const LINE_BYTES = 48;

/**
 * Each state that `steady` gives any power has a delay line: a ring of the running total of its input, so that a
 * delay of any spread takes two look-ups. What takes more than `mostSteps` never arrives. The stepper is good until
 * the kernel loads another system.
 */
export function stepperOf(
  graph: Graph,
  system: System,
  steady: Flow,
  { stepM, order, common, shifts }: Lags,
  mostSteps: number,
): Stepper {
  const kernel = theKernel();
  const { nodeAt, sources, arriving, leaving } = kernel.load(system, order[0], system.probes[order[0]].sends);
  const size = system.feeders.length;
  const [visits, lines, outgoing] = [12 * order.length, LINE_BYTES * size, 4 * size].map((bytes) =>
    kernel.take(bytes),
  );
  const rings = kernel.take(0);
  const [{ doubles }, words] = [kernel, new Int32Array(kernel.doubles.buffer)];
  const lineOfFeeder = new Int32Array(size);
  let [line, ring] = [lines, rings];
  for (const [place, node] of order.entries()) {
    for (const port of graph.nodes[node].ports) {
      const edge = edgeOfPort(port);
      const steps = graph.edges[edge].lengthM / stepM;
      const { slowness, slownessRange } = system.guides[edge];
      for (let group = 0, state = system.portStarts[port]; group < slowness.length; group++, state++) {
        const own = Math.max(0, steps * (slowness[group] - 1) + common[edge]);
        const margin = Math.max(0, Math.min((steps * slownessRange[group] - 1) / 2, own));
        const near = shifts[port] + (own - margin);
        const far = Math.min(shifts[port] + own + margin + 1, mostSteps + 1);
        if (!(steady.arriving[state] > 0) || near >= mostSteps) continue;
        const length = 1 << (32 - Math.clz32(Math.floor(far) + 1));
        words[(line >> 2) + STATE] = 8 * state;
        words[(line >> 2) + FEEDER] = 8 * system.feeders[state];
        words[(line >> 2) + RING] = ring;
        words[(line >> 2) + MASK] = length - 1;
        words[(line >> 2) + NEAR_LAG] = Math.floor(near);
        words[(line >> 2) + FAR_LAG] = Math.floor(far);
        doubles[(line >> 3) + NEAR_PART] = near - Math.floor(near);
        doubles[(line >> 3) + FAR_PART] = far - Math.floor(far);
        doubles[(line >> 3) + GAIN] = system.decays[state] / (2 * margin + 1);
        lineOfFeeder[system.feeders[state]] = line;
        line += LINE_BYTES;
        ring += 8 * length;
      }
    }
    words[visits / 4 + 3 * place] = nodeAt(node);
    words[visits / 4 + 3 * place + 1] = line;
  }
  let entry = outgoing / 4;
  for (const [place, node] of order.entries()) {
    for (let state = system.nodeStarts[node]; state < system.nodeStarts[node + 1]; state++)
      if (lineOfFeeder[state] > 0) words[entry++] = lineOfFeeder[state];
    words[visits / 4 + 3 * place + 2] = 4 * entry;
  }
  kernel.zeros((ring - rings) / 8);
  return {
    arriving: kernel.view(arriving, size),
    advance: (step) =>
      kernel.wasm.advance(
        step,
        visits,
        visits + 12 * order.length,
        lines,
        outgoing,
        sources,
        arriving,
        leaving,
      ),
  };
}
