/** Sums over single paths, which tell how much a link fades. */
import { SPEED_OF_LIGHT } from '#waveguide';
import type { Graph } from '../graph/graph.js';
import { heardBy } from './listeners.js';
import type { Solved } from './recording.js';
import { squared, steadyFlow } from './steady.js';

export interface PathSums {
  /** The sum of the squares of the paths' powers. */
  squares: number;
  /** How far the strong paths' delays change across the whole band, in cells of 1/B. */
  dispersionCells: number;
}

/** Paths lose e to the minus this for each cell of dispersion, and the loss of their sum gives its mean. */
const LOSS_A_CELL = 0.3;

/** By listener. `order` is that of the steady flow. */
export function pathSumsOf(
  { edges }: Graph,
  order: number[],
  { system, listeners }: Solved,
  bandwidthHz: number,
): PathSums[] {
  const dispersed = system.decays.slice();
  edges.forEach(({ lengthM }, edge) => {
    const cells = (lengthM * bandwidthHz) / SPEED_OF_LIGHT / system.subBand.share;
    const { slownessRange } = system.guides[edge];
    for (let group = 0; group < slownessRange.length; group++) {
      const state = system.portStarts[2 * edge] + group;
      // Halved, since it is squared with the rest.
      dispersed[system.feeders[state]] = dispersed[state] *= Math.exp(
        (-LOSS_A_CELL * cells * slownessRange[group]) / 2,
      );
    }
  });
  const flows = [system.decays, dispersed].map((decays) => steadyFlow({ ...system, decays }, order, true));
  return listeners.map((listener) => {
    const hears = squared(listener.hears);
    const [squares, lessened] = flows.map(({ arriving }) => heardBy({ ...listener, hears }, arriving));
    return { squares, dispersionCells: lessened > 0 ? Math.log(squares / lessened) / LOSS_A_CELL : Infinity };
  });
}
