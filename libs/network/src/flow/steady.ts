/** The power in every state while a transmitter sends without a pause. */
import { gmres } from './gmres.js';
import type { ProbeJunction } from './probe-junction.js';
import type { System } from './system.js';

export interface Flow {
  /** By state, as a share of the available power. */
  arriving: Float64Array;
  leaving: Float64Array;
  /** False if power rings on for so long that the sum could not be finished. */
  isSettled: boolean;
}

const TOLERANCE = 1e-7;
/** The squares only feed a variance. */
const SQUARED_TOLERANCE = 1e-3;
const PLAIN_SWEEPS = 2;
const MOST_CYCLES = 20;
const MOST_KEPT_VALUES = 2e7;
/** Weaker power than this counts as none, which keeps the arithmetic clear of underflow. */
export const LEAST_POWER = 1e-250;

/**
 * `order` starts with the transmitter's node, and has every node that its power reaches, nearest first.
 * With `isSquared`, each path adds the square of its power.
 */
export function steadyFlow(system: System, order: number[], isSquared = false): Flow {
  const { junctions, nodeStarts, feeders } = system;
  const size = feeders.length;
  const decays = isSquared ? system.decays.map((decay) => decay * decay) : system.decays;
  const transmitter = junctions[order[0]] as ProbeJunction;
  const { sends } = isSquared ? transmitter.squaredGains : transmitter.gains;
  const tolerance = isSquared ? SQUARED_TOLERANCE : TOLERANCE;
  const arriving = new Float64Array(size);

  function visit(node: number, leaving: Float64Array, isSending: boolean): void {
    const at = nodeStarts[node];
    for (let state = at; state < nodeStarts[node + 1]; state++)
      arriving[state] = decays[state] * leaving[feeders[state]];
    if (isSquared) junctions[node].scatterSquared(arriving, leaving, at);
    else junctions[node].scatter(arriving, leaving, at);
    if (isSending && node === order[0])
      for (let state = 0; state < sends.length; state++) leaving[at + state] += sends[state];
  }

  /** Gauss–Seidel, inwards and then outwards, so that one sweep carries power along any chain. */
  function sweep(leaving: Float64Array, isSending: boolean): Float64Array {
    for (let place = order.length - 2; place > 0; place--) visit(order[place], leaving, isSending);
    for (const node of order) visit(node, leaving, isSending);
    return leaving;
  }

  const leaving = new Float64Array(size);
  for (let count = 0; count < PLAIN_SWEEPS; count++) sweep(leaving, true);
  const steps = Math.max(8, Math.min(40, Math.floor(MOST_KEPT_VALUES / size)));
  const [scales, misses] = [new Float64Array(size), new Float64Array(size)];
  let isSettled = false;
  for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
    const next = sweep(leaving.slice(), true);
    // Each node is judged against its own level, so that a weak receiver is as exact as a strong one.
    let miss = 0;
    for (const node of order) {
      let level = LEAST_POWER;
      for (let state = nodeStarts[node]; state < nodeStarts[node + 1]; state++)
        level += Math.abs(next[state]) + Math.abs(leaving[state]);
      for (let state = nodeStarts[node]; state < nodeStarts[node + 1]; state++) {
        scales[state] = level;
        miss += (misses[state] = (next[state] - leaving[state]) / level) ** 2;
      }
    }
    isSettled = Math.sqrt(miss) <= tolerance;
    if (isSettled) {
      leaving.set(next);
      break;
    }
    const change = gmres(
      (x) => {
        const swept = new Float64Array(size);
        for (let state = 0; state < size; state++) swept[state] = x[state] * scales[state];
        sweep(swept, false);
        for (let state = 0; state < size; state++)
          swept[state] = scales[state] > 0 ? x[state] - swept[state] / scales[state] : 0;
        return swept;
      },
      misses,
      tolerance / 4,
      steps,
    );
    for (let state = 0; state < size; state++)
      leaving[state] = Math.max(0, leaving[state] + change[state] * scales[state]);
  }
  for (let state = 0; state < size; state++)
    arriving[state] = decays[state] * Math.max(0, leaving[feeders[state]]);
  return { arriving, leaving, isSettled };
}
