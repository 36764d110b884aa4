/** A box of cells round the upper half of a fitting. The cells do not follow its walls; the integrals do. */
import type { Fitting } from '../fitting.js';
import { heightOf, type Mouth, mouthsOf } from '../solid.js';
import { type SplineCell, splineCells } from './splines.js';

/** In wavelengths. Halving the cells moves about 1% of the power. */
const WIDEST_CELL = 0.27;
const LEAST_CELLS_ACROSS = 4;
/** The straight duct that is added to each port, so that the sharpest fields have faded there. */
const LEAD = 0.2;
/** Cells stop shrinking here, for a duct that is far below cutoff. */
const LEAST_CELL = 0.08;

export interface Grid {
  axes: [x: SplineCell[], y: SplineCell[], z: SplineCell[]];
  mouths: Mouth[];
  /** Where a wall may run along y. Integrals are cut there. */
  breaksX: number[];
}

/** A stretch of an axis that one duct fills. Its ends are grid lines. */
interface Span {
  from: number;
  to: number;
  cell: number;
}

const cellFor = (size: number): number =>
  Math.min(WIDEST_CELL, Math.max(LEAST_CELL, size / LEAST_CELLS_ACROSS));
const isSquareTo = (cosine: number): boolean => Math.abs(cosine) < 1e-9;

function gridLines(extent: number[], spans: Span[], corners: number[], widestCell: number): number[] {
  const [low, high] = [Math.min(...extent), Math.max(...extent)];
  const fixed = [low, high];
  for (const line of [...corners, ...spans.flatMap(({ from, to }) => [from, to])])
    if (fixed.every((other) => Math.abs(other - line) > LEAST_CELL / 2)) fixed.push(line);
  fixed.sort((a, b) => a - b);
  const lines = [low];
  for (let index = 1; index < fixed.length; index++) {
    const [from, to] = [fixed[index - 1], fixed[index]];
    const middle = (from + to) / 2;
    const within = spans.filter((span) => span.from < middle && middle < span.to);
    const count = Math.ceil((to - from) / Math.min(widestCell, ...within.map(({ cell }) => cell)) - 0.01);
    for (let step = 1; step < count; step++) lines.push(from + ((to - from) * step) / count);
    lines.push(to);
    if (to < high && corners.includes(to)) lines.push(to);
  }
  return lines;
}

/** Points on the outside of a turn, which can lie beyond every port. */
function outerCorners(fitting: Fitting): [number, number][] {
  if (fitting.kind !== 'elbow') return [];
  const { angle, radius, bores } = fitting;
  const half = bores[0][0] / 2;
  if (radius === 0) return [[half * Math.tan(angle / 2), -half]];
  return angle > Math.PI / 2 ? [[radius + half, radius]] : [];
}

/** The x and y of edges that stick into the duct. The field is singular there. */
function innerCorners(fitting: Fitting, ports: Mouth[]): [number, number][] {
  if (fitting.kind === 'elbow') return fitting.radius === 0 ? [ports[0].pointAt(-ports[0].bore[0] / 2)] : [];
  if (fitting.kind === 'reducer') return [];
  const half = fitting.bores[0][0] / 2;
  if (fitting.kind === 'split')
    return [
      [-fitting.bores[1][0] / 2, half],
      [-fitting.bores[2][0] / 2, -half],
    ];
  const [lean, mouth] = [half / Math.tan(fitting.angle), fitting.bores[2][0] / 2 / Math.sin(fitting.angle)];
  return [
    [lean - mouth, half],
    [lean + mouth, half],
  ];
}

export function gridOf(fitting: Fitting): Grid {
  const [ports, mouths] = [mouthsOf(fitting, 0), mouthsOf(fitting, LEAD)];
  const edgesOf = (mouth: Mouth): [number, number][] =>
    [-0.5, 0.5].map((side) => mouth.pointAt(side * mouth.bore[0]));
  const outline = [...[...ports, ...mouths].flatMap(edgesOf), ...outerCorners(fitting)];
  const corners = innerCorners(fitting, ports);
  const widestCell = cellFor(Math.max(...fitting.bores.flat()));
  const [x, y] = [0, 1].map((axis) => {
    const spans = mouths
      .filter((mouth) => isSquareTo(axis === 0 ? mouth.cos : mouth.sin))
      .map((mouth): Span => {
        const [from, to] = edgesOf(mouth)
          .map((point) => point[axis])
          .sort((a, b) => a - b);
        return { from, to, cell: cellFor(mouth.bore[0]) };
      });
    const steps = fitting.kind === 'reducer' && fitting.length === 0 && axis === 0 ? [0] : [];
    const along = (points: number[][]): number[] => points.map((point) => point[axis]);
    return splineCells(gridLines(along(outline), spans, [...along(corners), ...steps], widestCell));
  });
  const heights = fitting.bores.map((bore): Span => ({
    from: 0,
    to: heightOf(bore) / 2,
    cell: cellFor(heightOf(bore)),
  }));
  const z = splineCells(gridLines([0, ...heights.map(({ to }) => to)], heights, [], widestCell));
  return { axes: [x, y, z], mouths, breaksX: [...outline, ...corners].map(([along]) => along) };
}
