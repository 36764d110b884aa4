/** The power in every state while a transmitter sends without a pause. */
import { gmres } from './gmres.js';
import { theKernel } from './kernel.js';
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
const NO_SOURCES = 0;

export function squared(shares: Float64Array): Float64Array {
  const squares = shares.slice();
  for (let index = 0; index < squares.length; index++) squares[index] *= squares[index];
  return squares;
}

/**
 * `order` starts with the transmitter's node, and has every node that its power reaches, nearest first.
 * With `isSquared`, each path adds the square of its power.
 */
export function steadyFlow(system: System, order: number[], isSquared = false): Flow {
  const { nodeStarts, feeders } = system;
  const size = feeders.length;
  const raised = (shares: Float64Array): Float64Array => (isSquared ? squared(shares) : shares);
  const decays = raised(system.decays);
  const tolerance = isSquared ? SQUARED_TOLERANCE : TOLERANCE;
  const kernel = theKernel();
  const loaded = kernel.load(system, order[0], raised(system.probes[order[0]].sends));
  // Gauss–Seidel, inwards and then outwards, so that one sweep carries power along any chain.
  const visits = Int32Array.from([...order.slice(1, -1).reverse(), ...order].map(loaded.nodeAt));
  const [visitsAt, feedersAt, decaysAt] = [visits, feeders, decays].map((values) => kernel.copyIn(values));
  const swept = kernel.view(loaded.leaving, size);
  const sweep = (sources: number): void =>
    kernel.wasm.sweep(
      visitsAt,
      visitsAt + visits.byteLength,
      feedersAt,
      decaysAt,
      sources,
      loaded.arriving,
      loaded.leaving,
      isSquared,
    );

  for (let count = 0; count < PLAIN_SWEEPS; count++) sweep(loaded.sources);
  const leaving = swept.slice();
  const steps = Math.max(8, Math.min(40, Math.floor(MOST_KEPT_VALUES / size)));
  const [scales, misses] = [new Float64Array(size), new Float64Array(size)];
  let isSettled = false;
  for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
    swept.set(leaving);
    sweep(loaded.sources);
    // Each node is judged against its own level, so that a weak receiver is as exact as a strong one.
    let miss = 0;
    for (const node of order) {
      let level = LEAST_POWER;
      for (let state = nodeStarts[node]; state < nodeStarts[node + 1]; state++)
        level += Math.abs(swept[state]) + Math.abs(leaving[state]);
      for (let state = nodeStarts[node]; state < nodeStarts[node + 1]; state++) {
        scales[state] = level;
        miss += (misses[state] = (swept[state] - leaving[state]) / level) ** 2;
      }
    }
    isSettled = Math.sqrt(miss) <= tolerance;
    if (isSettled) {
      leaving.set(swept);
      break;
    }
    const change = gmres(
      (x) => {
        for (let state = 0; state < size; state++) swept[state] = x[state] * scales[state];
        sweep(NO_SOURCES);
        const product = x.slice();
        for (let state = 0; state < size; state++)
          if (scales[state] > 0) product[state] -= swept[state] / scales[state];
        return product;
      },
      misses,
      tolerance / 4,
      steps,
    );
    for (let state = 0; state < size; state++)
      leaving[state] = Math.max(0, leaving[state] + change[state] * scales[state]);
  }
  const arriving = new Float64Array(size);
  for (let state = 0; state < size; state++)
    arriving[state] = decays[state] * Math.max(0, leaving[feeders[state]]);
  return { arriving, leaving, isSettled };
}
