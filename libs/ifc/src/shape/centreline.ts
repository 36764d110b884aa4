/** Follows a curved duct from one end to the other. */
import { between, distanceBetween, dot, meanOf, moved, opposite, scaled, unit, type Vector } from '#geometry';
import type { Body } from './body.js';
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

/** For any smooth mesh: cuts across it step by step. */
function byCuts(triangles: Vector[][], from: Face, to: Face): Vector[] | null {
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

/** The middles of a swept solid's rings of corners, after that of one end. Null if it is not made of rings. */
function ringsOf(solid: Body, { centre, outward, bore }: Face): Vector[] | null {
  const neighbours = new Map<Vector, Vector[]>();
  for (const corners of solid.triangles())
    for (const corner of corners) neighbours.set(corner, [...(neighbours.get(corner) ?? []), ...corners]);
  const isOnEnd = (point: Vector): boolean =>
    Math.abs(dot(between(centre, point), outward)) < 1e-3 && distanceBetween(centre, point) < mostSizeM(bore);
  let ring = [...neighbours.keys()].filter(isOnEnd);
  const [seen, size, middles] = [new Set(ring), ring.length, [] as Vector[]];
  for (;;) {
    ring = ring
      .flatMap((point) => neighbours.get(point) ?? [])
      .filter((point) => !seen.has(point) && seen.add(point));
    // An end may have a corner at its middle.
    if (ring.length <= 1) return middles;
    if (Math.abs(ring.length - size) > 1) return null;
    middles.push(meanOf(ring));
  }
}

/** Exact, even at sharp corners, for a swept solid or a chain of them. */
function byRings(body: Body, from: Face, to: Face): Vector[] | null {
  let starts = body.solids().flatMap((solid) => solid.outerFaces().map((face) => ({ solid, face })));
  const path = [from.centre];
  const gapTo = ({ centre }: Face): number => distanceBetween(path[path.length - 1], centre);
  const reachM = mostSizeM(from.bore) / STEPS_PER_SIZE;
  while (path.length === 1 || gapTo(to) > reachM) {
    const start = starts.sort((a, b) => gapTo(a.face) - gapTo(b.face)).at(0);
    const middles = start && gapTo(start.face) < reachM ? ringsOf(start.solid, start.face) : null;
    if (!middles) return null;
    // The rings of a corrugated duct are too close to show its bends.
    for (const middle of middles)
      if (middle === middles.at(-1) || distanceBetween(middle, path[path.length - 1]) > reachM / 2)
        path.push(middle);
    starts = starts.filter(({ solid }) => solid !== start?.solid);
  }
  return path.with(-1, to.centre);
}

/** Points from the centre of one end to that of the other. Null if the mesh does not lead there. */
export function traceCentreline(body: Body, from: Face, to: Face): Vector[] | null {
  return byRings(body, from, to) ?? byCuts(body.triangles(), from, to);
}

export function pathLengthM(path: Vector[]): number {
  return path.reduce((sum, point, index) => sum + distanceBetween(point, path[Math.max(index - 1, 0)]), 0);
}
