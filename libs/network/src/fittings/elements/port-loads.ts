import { gaussLegendre, type PolarisedMode } from '#waveguide';
import { heightOf, type Mouth } from '../solid.js';
import { type Cell, CELL_UNKNOWNS, componentOf, valuesAt } from './element.js';
import type { Grid } from './grid.js';
import { cellAt } from './splines.js';

/** For one cell that a port crosses, ∫ W·(n × e) over the port: by mode, and then by the cell's unknowns. */
export interface PortLoad {
  position: number[];
  loads: Float64Array;
}

const NODES_ACROSS = 5;
const NODES_UP = 4;

/** The places across a port where it passes from one cell to the next, and its two edges. */
function crossings(grid: Grid, mouth: Mouth): number[] {
  const half = mouth.bore[0] / 2;
  const sides = [
    ...grid.axes[0].map(({ start }) => (mouth.x - start) / mouth.sin),
    ...grid.axes[1].map(({ start }) => (start - mouth.y) / mouth.cos),
  ];
  const isSquare = (index: number): boolean =>
    Math.abs(index < grid.axes[0].length ? mouth.sin : mouth.cos) < 1e-9;
  const within = sides.filter((side, index) => !isSquare(index) && Math.abs(side) < half - 1e-6);
  return [-half, ...within.sort((a, b) => a - b), half];
}

export function portLoads(grid: Grid, mouth: Mouth, modes: PolarisedMode[]): PortLoad[] {
  const { bore } = mouth;
  const byCell = new Map<string, PortLoad>();

  function addPoint(side: number, z: number, weight: number): void {
    const [x, y] = mouth.pointAt(side);
    // A port can lie along a grid line, and belongs to the cell inside it.
    const point = [x - 1e-7 * mouth.cos, y - 1e-7 * mouth.sin, z];
    const position = grid.axes.map((cells, axis) => cellAt(cells, point[axis]));
    const load = byCell.get(position.join()) ?? {
      position,
      loads: new Float64Array(modes.length * CELL_UNKNOWNS),
    };
    byCell.set(position.join(), load);
    const values = valuesAt(grid.axes.map((cells, axis) => cells[position[axis]]) as unknown as Cell, point);
    modes.forEach((mode, index) => {
      const [across, up] = mode.fieldAt(side, z);
      const magnetic = [up * mouth.sin, -up * mouth.cos, across];
      for (let unknown = 0; unknown < CELL_UNKNOWNS; unknown++)
        load.loads[index * CELL_UNKNOWNS + unknown] +=
          weight * values[unknown] * magnetic[componentOf(unknown)];
    });
  }

  const [acrossRule, upRule] = [gaussLegendre(NODES_ACROSS), gaussLegendre(NODES_UP)];
  const cuts = crossings(grid, mouth);
  for (let cut = 1; cut < cuts.length; cut++) {
    const width = cuts[cut] - cuts[cut - 1];
    acrossRule.nodes.forEach((across, i) => {
      const side = cuts[cut - 1] + across * width;
      const ceiling = bore.length === 1 ? Math.sqrt(bore[0] ** 2 / 4 - side ** 2) : heightOf(bore) / 2;
      for (const { start, size } of grid.axes[2].filter((layer) => layer.start < ceiling - 1e-6)) {
        const height = Math.min(size, ceiling - start);
        // √2, since the modes have unit power over the whole port and this is half of it.
        const area = Math.SQRT2 * width * acrossRule.weights[i] * height;
        upRule.nodes.forEach((up, j) => addPoint(side, start + up * height, area * upRule.weights[j]));
      }
    });
  }
  return [...byCell.values()];
}
