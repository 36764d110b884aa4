/** An element's shape in the building: its solids, the room that they take, and its outer faces. */
import {
  across,
  between,
  crossingOf,
  dot,
  lengthOf,
  meanOf,
  moved,
  scaled,
  unit,
  type Vector,
} from '#geometry';
import type { IfcModel, Mesh, Placement } from '../model/ifc-model.js';
import { type Face, facesOf, type Surface } from './faces.js';
import { areaM2, leastSizeM, wallDistanceM } from './outline.js';

export interface Bounds {
  low: Vector;
  high: Vector;
}

/** Corners that are closer than this are one. */
const WELD_M = 1e-5;
/** What stands less far than this in front of a face does not hide it. */
const FLUSH_M = 0.002;

const eachAxis = (value: (axis: number) => number): Vector => [value(0), value(1), value(2)];

function boundsOf(points: Iterable<Vector>): Bounds {
  const [low, high] = [Infinity, -Infinity].map((start): [number, number, number] => [start, start, start]);
  for (const point of points)
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  return { low, high };
}

function* cornersOf({ vertices }: Mesh, scales: Vector): Generator<Vector> {
  for (let start = 0; start < vertices.length; start += 6)
    yield eachAxis((axis) => vertices[start + axis] * scales[axis]);
}

/** A mesh in metres, in its own frame. */
class Solid {
  readonly bounds: Bounds;
  private knownSurface?: Surface;
  private knownFaces?: Face[];

  constructor(
    private readonly mesh: Mesh,
    private readonly scales: Vector,
  ) {
    this.bounds = boundsOf(cornersOf(mesh, scales));
  }

  get surface(): Surface {
    if (this.knownSurface) return this.knownSurface;
    const surface: Surface = { points: [], triangles: [] };
    const indices = new Map<string, number>();
    const welded = Array.from(cornersOf(this.mesh, this.scales), (point) => {
      const key = point.map((value) => Math.round(value / WELD_M)).join();
      if (!indices.has(key)) indices.set(key, surface.points.push(point) - 1);
      return indices.get(key) as number;
    });
    const { triangles } = this.mesh;
    for (let start = 0; start < triangles.length; start += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => welded[triangles[start + corner]]);
      if (a !== b && b !== c && c !== a) surface.triangles.push([a, b, c]);
    }
    return (this.knownSurface = surface);
  }

  /** It takes ten times the mesh's memory, and is seldom needed again. */
  forgetSurface(): void {
    this.knownSurface = undefined;
  }

  get faces(): Face[] {
    return (this.knownFaces ??= facesOf(this.surface));
  }
}

/** Its axes are unit vectors. */
interface Part extends Placement {
  solid: Solid;
}

function turnedBy({ axes }: Part, [x, y, z]: Vector): Vector {
  return moved(moved(scaled(axes[0], x), axes[1], y), axes[2], z);
}

const placedBy = (part: Part, point: Vector): Vector => moved(part.origin, turnedBy(part, point), 1);

function boxCornersOf(part: Part): Vector[] {
  const { low, high } = part.solid.bounds;
  return Array.from({ length: 8 }, (_, corner) =>
    placedBy(
      part,
      eachAxis((axis) => ((corner >> axis) & 1 ? high : low)[axis]),
    ),
  );
}

function isInFrontOf({ centre, outward, bore }: Face, point: Vector): boolean {
  const offset = between(centre, point);
  if (dot(offset, outward) < FLUSH_M) return false;
  const aside = across(offset, outward);
  return lengthOf(aside) <= 1.02 * wallDistanceM(bore, unit(aside));
}

export class Body {
  /** Of the boxes around its solids. */
  readonly corners: Vector[];
  readonly bounds: Bounds;
  readonly centre: Vector;

  constructor(private readonly parts: Part[]) {
    this.corners = parts.flatMap(boxCornersOf);
    this.bounds = boundsOf(this.corners);
    this.centre = meanOf([this.bounds.low, this.bounds.high]);
  }

  /** Large and thin, as a wall, a floor or a beam is. */
  get isSlab(): boolean {
    return this.parts.every(({ solid: { bounds } }) => {
      const sizesM = between(bounds.low, bounds.high);
      return Math.max(...sizesM) > Math.max(2, 8 * Math.min(...sizesM));
    });
  }

  solids(): Body[] {
    return this.parts.map((part) => new Body([part]));
  }

  points(): Vector[] {
    return this.parts.flatMap((part) => part.solid.surface.points.map((point) => placedBy(part, point)));
  }

  triangles(): Vector[][] {
    return this.parts.flatMap((part) => {
      const points = part.solid.surface.points.map((point) => placedBy(part, point));
      return part.solid.surface.triangles.map((corners) => corners.map((index) => points[index]));
    });
  }

  /** The nearest point in the boxes around its solids. */
  nearestTo(point: Vector): Vector {
    const candidates = this.parts.map((part) => {
      const [{ low, high }, offset] = [part.solid.bounds, between(part.origin, point)];
      return placedBy(
        part,
        eachAxis((axis) => Math.max(low[axis], Math.min(high[axis], dot(offset, part.axes[axis])))),
      );
    });
    return candidates.reduce((a, b) => (lengthOf(between(b, point)) < lengthOf(between(a, point)) ? b : a));
  }

  /** The faces that nothing of its own stands in front of. Of a flange and the bore within it, the bore. */
  outerFaces(): Face[] {
    const [points, triangles] = [this.points(), this.triangles()];
    const isHidden = (face: Face): boolean =>
      points.some((point) => isInFrontOf(face, point)) ||
      triangles.some((triangle) => (crossingOf(triangle, face.centre, face.outward) ?? 0) > FLUSH_M);
    const faces = this.parts
      .flatMap((part) =>
        part.solid.faces.map(({ centre, outward, bore }) => ({
          centre: placedBy(part, centre),
          outward: turnedBy(part, outward),
          bore: { ...bore, widthWay: turnedBy(part, bore.widthWay) },
        })),
      )
      .filter((face) => !isHidden(face))
      .sort((a, b) => areaM2(a.bore) - areaM2(b.bore));
    for (const { solid } of this.parts) solid.forgetSurface();
    const isRepeat = (face: Face, smaller: Face): boolean =>
      dot(face.outward, smaller.outward) > 0.999 &&
      lengthOf(between(face.centre, smaller.centre)) < 0.1 * leastSizeM(smaller.bore);
    return faces.filter((face, index) => !faces.slice(0, index).some((smaller) => isRepeat(face, smaller)));
  }
}

/** The least and the most that points reach along a direction, from an origin. */
export function spanOf(points: Vector[], origin: Vector, way: Vector): [number, number] {
  const reaches = points.map((point) => dot(between(origin, point), way));
  return [reaches.reduce((a, b) => Math.min(a, b)), reaches.reduce((a, b) => Math.max(a, b))];
}

/** Gives an element's body, or null if it has none. A mesh that many elements share is measured once. */
export function bodyReader(model: IfcModel, meshScale: number): (elementId: number) => Body | null {
  const solids = new Map<string, Solid>();
  return (elementId) => {
    const parts = model
      .meshesOf(elementId, meshScale)
      .map(({ meshId, placement: { origin, axes } }): Part => {
        const scales = eachAxis((axis) => lengthOf(axes[axis]));
        const key = [meshId, ...scales.map((scale) => scale.toPrecision(6))].join();
        if (!solids.has(key)) solids.set(key, new Solid(model.mesh(meshId), scales));
        return {
          origin,
          axes: [unit(axes[0]), unit(axes[1]), unit(axes[2])],
          solid: solids.get(key) as Solid,
        };
      });
    const sound = parts.filter((part) => boxCornersOf(part).flat().every(Number.isFinite));
    return sound.length > 0 ? new Body(sound) : null;
  };
}
