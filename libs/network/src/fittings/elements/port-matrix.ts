/** Maxwell's equations inside a fitting, reduced to a matrix between the modes of its ports. */
import type { PolarisedMode } from '#waveguide';
import type { Fitting } from '../fitting.js';
import { depthOf } from '../solid.js';
import { condense, type Piece } from './dissection.js';
import { type Cell, CELL_UNKNOWNS, elementMatrix, splinesOf } from './element.js';
import { type Grid, gridOf } from './grid.js';
import { columnMoments, POWERS } from './moments.js';
import { portLoads } from './port-loads.js';

/**
 * −Bᵀ·A⁻¹·B by rows, where A is the system and B the loads of the modes, port after port. The modes must all have
 * a node on the plane of symmetry, or all have none.
 */
export type PortMatrix = (modesByPort: PolarisedMode[][], hasNodeUp: boolean) => Float64Array;

const cellOf = ({ axes }: Grid, [x, y, z]: readonly number[]): Cell => [axes[0][x], axes[1][y], axes[2][z]];

export function portMatrixOf(fitting: Fitting): PortMatrix {
  const [grid, depth] = [gridOf(fitting), depthOf(fitting)];
  const elements = new Map<string, { position: number[]; matrix: Float64Array }>();
  const alike = new Map<string, Float64Array>();
  function addElement(position: number[], moments: Float64Array): void {
    const cell = cellOf(grid, position);
    // Most cells hold only air, and have the same splines as their neighbours.
    const isFull = moments[0] > 1 - 1e-12;
    const shape = cell.map(({ size, smooth }) =>
      [size, smooth[0][0], smooth[2][2]].map((value) => value.toFixed(10)),
    );
    const key = (isFull ? shape : position).join();
    const matrix = alike.get(key) ?? elementMatrix(cell, moments);
    alike.set(key, matrix);
    elements.set(position.join(), { position, matrix });
  }
  grid.axes[0].forEach((cellX, x) =>
    grid.axes[1].forEach((cellY, y) =>
      columnMoments(grid, depth, cellX, cellY).forEach((moments, z) => addElement([x, y, z], moments)),
    ),
  );
  const [countX, countY, countZ] = grid.axes.map((cells) => cells[cells.length - 1].first + 3);

  return (modesByPort, hasNodeUp) => {
    const modeCount = modesByPort.flat().length;
    // On a magnetic wall H has no part along it, and only the lowest splines are not zero there.
    const unknownsAt = (position: number[]): number[] =>
      splinesOf(cellOf(grid, position)).map(([component, x, y, z]) =>
        !hasNodeUp && z === 0 && component < 2
          ? -1
          : modeCount + ((x * countY + y) * countZ + z) * 3 + component,
      );
    const pieces: Piece[] = [];
    modesByPort.forEach((modes, port) => {
      const firstMode = modesByPort.slice(0, port).flat().length;
      const stride = CELL_UNKNOWNS + modes.length;
      for (const { position, loads } of portLoads(grid, grid.mouths[port], modes)) {
        if (!elements.has(position.join())) addElement(position, new Float64Array(POWERS ** 3));
        const matrix = new Float64Array(stride ** 2);
        modes.forEach((_, mode) =>
          matrix.set(
            loads.subarray(mode * CELL_UNKNOWNS, (mode + 1) * CELL_UNKNOWNS),
            (CELL_UNKNOWNS + mode) * stride,
          ),
        );
        const unknowns = [...unknownsAt(position), ...modes.map((_, mode) => firstMode + mode)];
        pieces.push({ position, matrix, stride, unknowns });
      }
    });
    for (const { position, matrix } of elements.values())
      pieces.push({ position, matrix, stride: CELL_UNKNOWNS, unknowns: unknownsAt(position) });
    return condense(pieces, modeCount + 3 * countX * countY * countZ, modeCount);
  };
}
