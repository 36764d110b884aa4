/** A tiled floor under an isometric view, with the ducts' shadow on it: without them the eye cannot tell up from away. */
import { boxAround, distanceBetween, LEVEL, type Point, roundStep, type Vector } from '#geometry';
import { type Camera, halfSizes } from './camera.js';
import type { Station } from './placement.js';
import { element, outlineOf } from './svg.js';
import type { Theme } from './theme.js';
import { hullAround } from './walls.js';

/** Each tile's corners. They are stations so that a camera can be fitted round them. */
export type Floor = Station[][];

/** About how many, whichever gives the larger tile. */
const TILES = { across: 5, along: 30 };
const NO_SECTION = { diameter_m: 0, width_m: null, height_m: null };

/** Adds what lies between two tiles of one row, or of one column. */
function filledAlong(axis: 0 | 1, tiles: Point[]): Point[] {
  const spans = new Map<number, number[]>();
  for (const tile of tiles) {
    const [first, last] = spans.get(tile[1 - axis]) ?? [Infinity, -Infinity];
    spans.set(tile[1 - axis], [Math.min(first, tile[axis]), Math.max(last, tile[axis])]);
  }
  return [...spans].flatMap(([line, [first, last]]) =>
    Array.from({ length: last - first + 1 }, (_, index): Point =>
      axis === 0 ? [first + index, line] : [line, first + index],
    ),
  );
}

/** It follows the ducts, so that an L-shaped building is not drawn small on a square. */
export function floorUnder(tubes: Station[][]): Floor {
  const stations = tubes.flat();
  if (stations.length === 0) return [];
  const { left, top, right, bottom } = boxAround(stations.map(({ centre: [x, y] }) => [x, y]));
  const radius = stations.reduce((most, station) => Math.max(most, ...halfSizes(station)), 0);
  const height = stations.reduce((least, { centre }) => Math.min(least, centre[2]), 0) - 2 * radius;
  const [breadth, length] = [right - left, bottom - top].sort((a, b) => a - b);
  const side_m = roundStep(Math.max(breadth / TILES.across, length / TILES.along, 4 * radius));
  const near = tubes.flatMap((tube) =>
    tube.slice(1).flatMap(({ centre: to }, index) => {
      const from = tube[index].centre;
      const count = Math.ceil(distanceBetween(from, [to[0], to[1], from[2]]) / side_m) || 1;
      return Array.from({ length: count + 1 }, (_, step) => {
        const [x, y] = [0, 1].map((axis) =>
          Math.round((from[axis] + ((to[axis] - from[axis]) * step) / count) / side_m),
        );
        return [-1, 0].flatMap((dx) => [-1, 0].map((dy): Point => [x + dx, y + dy]));
      }).flat();
    }),
  );
  return filledAlong(1, filledAlong(0, near)).map(([x, y]) =>
    [
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
      [x, y + 1],
    ].map(([column, row]) => ({
      ...LEVEL,
      section: NO_SECTION,
      centre: [column * side_m, row * side_m, height],
    })),
  );
}

export function drawFloor(floor: Floor, tubes: Station[][], camera: Camera, theme: Theme): string {
  if (floor.length === 0) return '';
  const height = floor[0][0].centre[2];
  const shadows = tubes.flatMap((tube) => {
    const rims = tube.map((station) => camera.rim(station).map(([x, y]): Vector => [x, y, height]));
    return rims.slice(1).map((rim, index) => hullAround(camera, [...rim, ...rims[index]]));
  });
  const tiles = floor.map((corners) => corners.map(({ centre }) => camera.project(centre)));
  return (
    element('path', { d: outlineOf(tiles), fill: theme.floor, stroke: theme.grid, 'stroke-width': 0.6 }) +
    element('path', { d: outlineOf(shadows), fill: theme.shadow })
  );
}
