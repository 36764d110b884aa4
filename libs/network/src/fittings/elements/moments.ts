/** Integrals over the air in a cell. Every fitting is a plan with a ceiling, so the integral over z is exact. */
import { gaussLegendre } from '#waveguide';
import type { Depth } from '../solid.js';
import type { Grid } from './grid.js';
import type { SplineCell } from './splines.js';

/** A product of two quadratics has the powers 0 to 4. */
export const POWERS = 5;
const NODES = 6;
const PROBES_ACROSS = 8;

/** Where a test that holds at `inside` stops holding on the way to `outside`. */
function boundary(holds: (at: number) => boolean, inside: number, outside: number): number {
  for (let halving = 0; halving < 24; halving++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}

/** The parts of 0 to 1 where a test holds. */
function stretches(holds: (t: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  const probe = (index: number): number => Math.min(Math.max(index / PROBES_ACROSS, 1e-7), 1 - 1e-7);
  let from = holds(probe(0)) ? 0 : null;
  for (let index = 1; index <= PROBES_ACROSS; index++) {
    const isIn = holds(probe(index));
    if (isIn && from === null) from = boundary(holds, probe(index), probe(index - 1));
    else if (!isIn && from !== null) {
      found.push([from, boundary(holds, probe(index - 1), probe(index))]);
      from = null;
    }
  }
  return from === null ? found : [...found, [from, 1]];
}

function eachNode(from: number, to: number, visit: (t: number, weight: number) => void): void {
  const { nodes, weights } = gaussLegendre(NODES);
  nodes.forEach((node, index) => visit(from + (to - from) * node, (to - from) * weights[index]));
}

/** For each cell of a column from the bottom up, ∫ rᵃ·sᵇ·tᶜ in the cell's own coordinates, by a, b and then c. */
export function columnMoments(
  grid: Grid,
  depth: Depth,
  cellX: SplineCell,
  cellY: SplineCell,
): Float64Array[] {
  const layers = grid.axes[2];
  const top = layers[layers.length - 1].start + layers[layers.length - 1].size;
  const moments: Float64Array[] = [];

  function addPillar(r: number, s: number, weight: number, ceiling: number): void {
    for (let layer = 0; layer < layers.length && layers[layer].start < ceiling - 1e-6; layer++) {
      const sums = (moments[layer] ??= new Float64Array(POWERS ** 3));
      const t = Math.min(1, (ceiling - layers[layer].start) / layers[layer].size);
      for (let a = 0, at = 0, byR = weight; a < POWERS; a++, byR *= r)
        for (let b = 0, byS = byR; b < POWERS; b++, byS *= s)
          for (let c = 1, byT = byS * t; c <= POWERS; c++, byT *= t) sums[at++] += byT / c;
    }
  }

  const breaks = grid.breaksX
    .map((x) => (x - cellX.start) / cellX.size)
    .filter((r) => r > 1e-6 && r < 1 - 1e-6);
  const cuts = [0, ...new Set(breaks), 1].sort((a, b) => a - b);
  for (let cut = 1; cut < cuts.length; cut++) {
    eachNode(cuts[cut - 1], cuts[cut], (r, weightR) => {
      const x = cellX.start + r * cellX.size;
      const yAt = (s: number): number => cellY.start + s * cellY.size;
      const isAir = (s: number): boolean =>
        depth(x, yAt(s), 0) > 0 && !grid.mouths.some((mouth) => mouth.isPassed(x, yAt(s)));
      for (const [from, to] of stretches(isAir)) {
        eachNode(from, to, (s, weightS) =>
          addPillar(
            r,
            s,
            weightR * weightS,
            boundary((z) => depth(x, yAt(s), z) > 0, 0, top),
          ),
        );
      }
    });
  }
  return moments;
}
