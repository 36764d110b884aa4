/** A ruled floor under an isometric view, with the ducts' shadow on it: without them the eye cannot tell up from away. */
import { type Camera, halfSizes } from './camera.js';
import type { Station } from './placement.js';
import { boxAround, type Point, roundStep } from './plane.js';
import { LEVEL, type Vector } from './space.js';
import { element, lineThrough, outlineOf } from './svg.js';
import type { Theme } from './theme.js';
import { hullAround } from './walls.js';

const MOST_SQUARE_PX = 70;

/** The floor's corners, just clear of the ducts. They are stations so that a camera can be fitted round them. */
export function floorUnder(stations: Station[]): Station[] {
  const { left, top, right, bottom } = boxAround(stations.map(({ centre: [x, y] }) => [x, y]));
  const radius = stations.reduce((most, station) => Math.max(most, ...halfSizes(station)), 0);
  const lowest = stations.reduce((least, { centre }) => Math.min(least, centre[2]), 0);
  const margin = 2 * radius + 0.02 * Math.max(right - left, bottom - top);
  const corners = [
    [left - margin, top - margin],
    [right + margin, top - margin],
    [right + margin, bottom + margin],
    [left - margin, bottom + margin],
  ];
  const section = { diameter_m: 0, width_m: null, height_m: null };
  return corners.map(([x, y]) => ({ ...LEVEL, section, centre: [x, y, lowest - 2 * radius] }));
}

export function drawFloor(corners: Station[], tubes: Station[][], camera: Camera, theme: Theme): string {
  const [low, , high] = corners.map(({ centre }) => centre);
  const at = (x: number, y: number): Point => camera.project([x, y, low[2]]);
  const square_m = roundStep(MOST_SQUARE_PX / camera.pxPerMetre);
  const rules = (axis: number): number[] => {
    const first = Math.ceil(low[axis] / square_m);
    const length = Math.floor(high[axis] / square_m) - first + 1;
    return Array.from({ length }, (_, index) => (first + index) * square_m);
  };
  const grid = [
    ...rules(0).map((x) => lineThrough([at(x, low[1]), at(x, high[1])])),
    ...rules(1).map((y) => lineThrough([at(low[0], y), at(high[0], y)])),
  ];
  const shadows = tubes.flatMap((tube) => {
    const rims = tube.map((station) => camera.rim(station).map(([x, y]): Vector => [x, y, low[2]]));
    return rims.slice(1).map((rim, index) => hullAround(camera, [...rim, ...rims[index]]));
  });
  const slab = corners.map(({ centre }) => camera.project(centre));
  return (
    element('path', { d: outlineOf([slab]), fill: theme.floor, stroke: theme.grid }) +
    element('path', { d: grid.join(''), stroke: theme.grid, 'stroke-width': 0.6 }) +
    element('path', { d: outlineOf(shadows), fill: theme.shadow })
  );
}
