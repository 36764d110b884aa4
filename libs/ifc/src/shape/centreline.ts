/** Follows a curved duct from one end to the other, by cutting across its mesh step by step. */
import { between, distanceBetween, dot, meanOf, moved, opposite, scaled, unit, type Vector } from '#geometry';
import type { Face } from './faces.js';
import { mostSizeM } from './outline.js';

const STEPS_PER_SIZE = 4;
const MOST_STEPS = 2000;

/** The middle of the outline that a plane cuts near a point, or null if it cuts nothing there. */
function middleOfCut(triangles: Vector[][], near: Vector, normal: Vector, reachM: number): Vector | null {
  let sum: Vector = [0, 0, 0];
  let perimeter = 0;
  for (const corners of triangles) {
    const heights = corners.map((corner) => dot(between(near, corner), normal));
    const cut = corners.flatMap((from, index) => {
      const next = (index + 1) % 3;
      if (heights[index] > 0 === heights[next] > 0) return [];
      return [moved(from, between(from, corners[next]), heights[index] / (heights[index] - heights[next]))];
    });
    if (cut.length !== 2 || distanceBetween(meanOf(cut), near) > reachM) continue;
    const length = distanceBetween(cut[0], cut[1]);
    sum = moved(sum, between(near, meanOf(cut)), length);
    perimeter += length;
  }
  return perimeter > 0 ? moved(near, scaled(sum, 1 / perimeter), 1) : null;
}

/** Points from the centre of one end to that of the other. Null if the mesh does not lead there. */
export function traceCentreline(triangles: Vector[][], from: Face, to: Face): Vector[] | null {
  const sizeM = mostSizeM(from.bore);
  const stepM = sizeM / STEPS_PER_SIZE;
  const path = [from.centre];
  let way = opposite(from.outward);
  while (path.length < MOST_STEPS) {
    const here = path[path.length - 1];
    if (distanceBetween(here, to.centre) < 1.75 * stepM) return [...path, to.centre];
    const next = middleOfCut(triangles, moved(here, way, stepM), way, 0.8 * sizeM);
    if (!next) return null;
    path.push(next);
    way = unit(between(here, next));
  }
  return null;
}

export function pathLengthM(path: Vector[]): number {
  return path.reduce((sum, point, index) => sum + distanceBetween(point, path[Math.max(index - 1, 0)]), 0);
}
