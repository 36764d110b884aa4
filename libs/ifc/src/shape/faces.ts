/** Finds the flat faces of a mesh, and the rims of an open one: the places where a duct may be joined on. */
import {
  across,
  between,
  cross,
  distanceBetween,
  dot,
  lengthOf,
  meanOf,
  opposite,
  unit,
  type Vector,
} from '#geometry';
import { areaM2, leastSizeM, type Outline, outlineOf } from './outline.js';

export interface Face extends Outline {
  outward: Vector;
}

/** How far a point lies from the line through a face's centre, along its normal. */
export const offAxisM = ({ centre, outward }: Pick<Face, 'centre' | 'outward'>, point: Vector): number =>
  lengthOf(across(between(centre, point), outward));

export function areInLine(a: Face, b: Face): boolean {
  const asideM = offAxisM(a, b.centre);
  return dot(a.outward, b.outward) < -0.999 && asideM < 0.05 * leastSizeM(a.bore);
}

export interface Surface {
  points: Vector[];
  triangles: [number, number, number][];
}

interface Edge {
  ends: [number, number];
  triangles: number[];
}

const SMALLEST_FACE_M = 0.01;
const COS_FLAT = Math.cos(0.005);
/** The facets of a curved wall meet at less than 18°. */
const COS_SHARP = Math.cos(0.31);

class Groups {
  private readonly parents = new Map<number, number>();

  rootOf(member: number): number {
    let root = member;
    while (this.parents.has(root)) root = this.parents.get(root) as number;
    if (root !== member) this.parents.set(member, root);
    return root;
  }

  unite(a: number, b: number): void {
    const [rootA, rootB] = [this.rootOf(a), this.rootOf(b)];
    if (rootA !== rootB) this.parents.set(rootB, rootA);
  }
}

function gather<T>(lists: Map<number, T[]>, key: number, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

function edgesOf({ points, triangles }: Surface): Edge[] {
  const edges = new Map<number, Edge>();
  triangles.forEach((corners, triangle) =>
    corners.forEach((from, index) => {
      const to = corners[(index + 1) % 3];
      const key = Math.min(from, to) * points.length + Math.max(from, to);
      if (!edges.get(key)?.triangles.push(triangle))
        edges.set(key, { ends: [from, to], triangles: [triangle] });
    }),
  );
  return [...edges.values()];
}

function loopsOf(edges: Edge[]): Edge[][] {
  const groups = new Groups();
  for (const { ends } of edges) groups.unite(...ends);
  const loops = new Map<number, Edge[]>();
  for (const edge of edges) gather(loops, groups.rootOf(edge.ends[0]), edge);
  return [...loops.values()];
}

const pointsOf = (loop: Edge[], { points }: Surface): Vector[] =>
  [...new Set(loop.flatMap(({ ends }) => ends))].map((index) => points[index]);

/** Null if the points are not in one plane. */
function normalOf(points: Vector[]): Vector | null {
  const spokes = points.map((point) => between(points[0], point));
  const longest = (vectors: Vector[]): Vector =>
    vectors.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  const spoke = longest(spokes);
  const normal = unit(longest(spokes.map((other) => cross(spoke, other))));
  return spokes.every((other) => Math.abs(dot(other, normal)) < 0.01 * lengthOf(spoke)) ? normal : null;
}

/** The face that a loop bounds, if the walls fall away from it on one side. A mesh's winding cannot be trusted. */
function faceOf(loop: Edge[], normal: Vector, surface: Surface, normals: Vector[]): Face | null {
  let [perimeter, sharp, ahead] = [0, 0, 0];
  for (const { ends, triangles } of loop) {
    const [from, to] = ends.map((index) => surface.points[index]);
    const length = lengthOf(between(from, to));
    const wall = triangles.find((triangle) => Math.abs(dot(normals[triangle], normal)) < COS_SHARP);
    perimeter += length;
    if (wall === undefined) continue;
    const middle = meanOf(surface.triangles[wall].map((index) => surface.points[index]));
    sharp += length;
    ahead += length * Math.sign(dot(between(from, middle), normal));
  }
  if (sharp < 0.6 * perimeter || Math.abs(ahead) < 0.9 * sharp) return null;
  const outline = outlineOf(pointsOf(loop, surface), normal);
  if (!outline || leastSizeM(outline.bore) < SMALLEST_FACE_M) return null;
  return { ...outline, outward: ahead < 0 ? normal : opposite(normal) };
}

/** At the end of a hollow duct or a flange, the hole is the bore. */
function boreAmong(faces: Face[]): Face[] {
  const [outer, inner] = faces.toSorted((a, b) => areaM2(b.bore) - areaM2(a.bore));
  if (!inner) return faces;
  const isConcentric = distanceBetween(inner.centre, outer.centre) < 0.1 * leastSizeM(outer.bore);
  return isConcentric && dot(inner.outward, outer.outward) > 0 ? [inner] : [outer];
}

export function facesOf(surface: Surface): Face[] {
  const normals = surface.triangles.map((corners) => {
    const [a, b, c] = corners.map((index) => surface.points[index]);
    return unit(cross(between(a, b), between(a, c)));
  });
  const edges = edgesOf(surface);
  const patches = new Groups();
  for (const { triangles } of edges)
    if (triangles.length === 2 && Math.abs(dot(normals[triangles[0]], normals[triangles[1]])) > COS_FLAT)
      patches.unite(triangles[0], triangles[1]);

  const borders = new Map<number, Edge[]>();
  for (const edge of edges) {
    const roots = new Set(edge.triangles.map((triangle) => patches.rootOf(triangle)));
    if (roots.size > 1) for (const root of roots) gather(borders, root, edge);
  }
  const flats = [...borders].flatMap(([root, border]) =>
    boreAmong(loopsOf(border).flatMap((loop) => faceOf(loop, normals[root], surface, normals) ?? [])),
  );
  const rims = loopsOf(edges.filter(({ triangles }) => triangles.length === 1)).flatMap((loop) => {
    const normal = normalOf(pointsOf(loop, surface));
    return (normal && faceOf(loop, normal, surface, normals)) ?? [];
  });
  return [...flats, ...rims];
}
