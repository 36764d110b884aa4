/** The cross-section that a flat loop of points shows. */
import {
  between,
  cross,
  dot,
  hullOf,
  leftOf,
  meanOf,
  moved,
  type Point,
  scaled,
  type Vector,
} from '#geometry';

/** A duct's cross-section, as it lies in the building. */
export interface Bore {
  /** An oval or odd one is given as the rectangle of the same area and proportions. */
  form: 'round' | 'rectangular' | 'oval' | 'odd';
  /** Along `widthWay`, and across it. */
  sizesM: [number, number];
  widthWay: Vector;
}

export interface Outline {
  centre: Vector;
  bore: Bore;
}

export const leastSizeM = ({ sizesM }: Bore): number => Math.min(...sizesM);
export const mostSizeM = ({ sizesM }: Bore): number => Math.max(...sizesM);
export const areaM2 = ({ form, sizesM }: Bore): number =>
  sizesM[0] * sizesM[1] * (form === 'round' ? Math.PI / 4 : 1);

/** 0 for two bores of the same sizes, however they are turned. */
export function sizeMismatchM(a: Bore, b: Bore): number {
  return Math.abs(leastSizeM(a) - leastSizeM(b)) + Math.abs(mostSizeM(a) - mostSizeM(b));
}

/** How far the wall lies from the axis, on the way across the duct along a unit direction. */
export function wallDistanceM({ form, sizesM, widthWay }: Bore, way: Vector): number {
  if (form === 'round') return sizesM[0] / 2;
  const cos = Math.min(1, Math.abs(dot(way, widthWay)));
  return Math.min(sizesM[0] / 2 / cos, sizesM[1] / 2 / Math.sqrt(1 - cos * cos));
}

interface Rectangle {
  centre: Point;
  way: Point;
  sizes: [number, number];
}

/** The smallest rectangle around a convex polygon lies along one of its sides. */
function rectangleAround(hull: Point[]): Rectangle {
  const rectangles = hull.map(([x0, y0], index): Rectangle => {
    const [x1, y1] = hull[(index + 1) % hull.length];
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [cos, sin] = [(x1 - x0) / length, (y1 - y0) / length];
    const [[left, right], [low, high]] = [
      hull.map(([x, y]) => x * cos + y * sin),
      hull.map(([x, y]) => y * cos - x * sin),
    ].map((values) => [Math.min(...values), Math.max(...values)]);
    const [u, v] = [(left + right) / 2, (low + high) / 2];
    return {
      centre: [u * cos - v * sin, u * sin + v * cos],
      way: [cos, sin],
      sizes: [right - left, high - low],
    };
  });
  return rectangles.reduce((a, b) => (b.sizes[0] * b.sizes[1] < a.sizes[0] * a.sizes[1] ? b : a));
}

function areaAndCentroid(hull: Point[]): { area: number; centroid: Point } {
  let [area, x, y] = [0, 0, 0];
  hull.forEach(([x0, y0], index) => {
    const [x1, y1] = hull[(index + 1) % hull.length];
    const part = (x0 * y1 - x1 * y0) / 2;
    [area, x, y] = [area + part, x + (part * (x0 + x1)) / 3, y + (part * (y0 + y1)) / 3];
  });
  return { area: Math.abs(area), centroid: [x / area, y / area] };
}

/** Null if the points enclose nothing. */
export function outlineOf(points: Vector[], normal: Vector): Outline | null {
  const origin = meanOf(points);
  const xWay = leftOf(normal);
  const yWay = cross(normal, xWay);
  const inSpace = ([x, y]: Point): Vector => moved(scaled(xWay, x), yWay, y);
  // In millimetres, so that the hull's tolerance keeps the corners of a small circle.
  const hull = hullOf(
    points.map((point) => [
      1000 * dot(between(origin, point), xWay),
      1000 * dot(between(origin, point), yWay),
    ]),
  );
  if (hull.length < 3) return null;
  const outline = (form: Bore['form'], centre: Point, sizes: number[], way: Point): Outline => ({
    centre: moved(origin, inSpace(centre), 1e-3),
    bore: { form, sizesM: [sizes[0] / 1000, sizes[1] / 1000], widthWay: inSpace(way) },
  });

  const { area, centroid } = areaAndCentroid(hull);
  const { centre, way, sizes } = rectangleAround(hull);
  const fill = area / (sizes[0] * sizes[1]);
  if (fill > 0.985) return outline('rectangular', centre, sizes, way);
  const radii = hull.map(([x, y]) => Math.hypot(x - centroid[0], y - centroid[1]));
  const radius = Math.max(...radii);
  // A circle's polygon has its corners on the circle.
  if (hull.length >= 6 && fill < 0.85 && Math.min(...radii) > 0.93 * radius)
    return outline('round', centroid, [2 * radius, 2 * radius], way);
  // The flat side of an elbow is as full as an oval, but lopsided.
  const isCentred = Math.hypot(centroid[0] - centre[0], centroid[1] - centre[1]) < 0.01 * Math.min(...sizes);
  const form = hull.length >= 8 && fill > 0.75 && isCentred ? 'oval' : 'odd';
  return outline(
    form,
    centre,
    sizes.map((size) => size * Math.sqrt(fill)),
    way,
  );
}
