import type { Depth, Mouth } from '../solid.js';

/** Position, direction and electric field, three numbers each. */
export type Ray = Float64Array;
export const POSITION = 0;
export const DIRECTION = 3;
export const FIELD = 6;

const MOST_STEPS = 4000;
const HALVINGS = 9;

const normal = new Float64Array(3);

/** Sets `normal` to the inward normal near a point, and returns its product with the ray's direction. */
function findNormal(depth: Depth, ray: Ray, ahead: number): number {
  const x = ray[0] + ahead * ray[3];
  const y = ray[1] + ahead * ray[4];
  const z = ray[2] + ahead * ray[5];
  const here = depth(x, y, z);
  normal[0] = depth(x + 1e-7, y, z) - here;
  normal[1] = depth(x, y + 1e-7, z) - here;
  normal[2] = depth(x, y, z + 1e-7) - here;
  const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
  for (let axis = 0; axis < 3; axis++) normal[axis] /= length;
  return normal[0] * ray[3] + normal[1] * ray[4] + normal[2] * ray[5];
}

function advance(ray: Ray, distance: number): void {
  for (let axis = 0; axis < 3; axis++) ray[POSITION + axis] += distance * ray[DIRECTION + axis];
}

/** Moves a ray to the wall that lies within `reach`, and reflects it off the metal. */
function bounce(depth: Depth, ray: Ray, reach: number): void {
  let inside = 0;
  let outside = reach;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (inside + outside) / 2;
    if (depth(ray[0] + middle * ray[3], ray[1] + middle * ray[4], ray[2] + middle * ray[5]) > 0)
      inside = middle;
    else outside = middle;
  }
  // In a corner, the nearest wall may be one that the ray is leaving.
  let approach = findNormal(depth, ray, inside);
  if (!(approach < 0)) approach = findNormal(depth, ray, outside);
  advance(ray, inside);
  if (!(approach < 0)) {
    normal.set(ray.subarray(DIRECTION, FIELD));
    approach = 1;
  }
  const normalField = normal[0] * ray[6] + normal[1] * ray[7] + normal[2] * ray[8];
  for (let axis = 0; axis < 3; axis++) {
    ray[DIRECTION + axis] -= 2 * approach * normal[axis];
    ray[FIELD + axis] = 2 * normalField * normal[axis] - ray[FIELD + axis];
  }
}

/** Follows a ray until it leaves by a port, and gives that port, or −1 if it never does. */
export function trace(depth: Depth, mouths: Mouth[], ray: Ray, leastStep: number): number {
  let room = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const reach = Math.max(room, leastStep);
    room = depth(ray[0] + reach * ray[3], ray[1] + reach * ray[4], ray[2] + reach * ray[5]);
    if (room > 0) advance(ray, reach);
    else bounce(depth, ray, reach);
    for (let port = 0; port < mouths.length; port++) {
      const mouth = mouths[port];
      if (ray[3] * mouth.cos + ray[4] * mouth.sin > 0 && mouth.isPassed(ray[0], ray[1])) return port;
    }
  }
  return -1;
}
