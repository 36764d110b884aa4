/** Directions and straight lines in space. */
import { dot, lengthOf, moved, scaled, type Vector } from './space.js';

export const RADIANS_PER_DEGREE = Math.PI / 180;

export const between = (from: Vector, to: Vector): Vector => moved(to, from, -1);
export const opposite = (vector: Vector): Vector => scaled(vector, -1);

/** A vector of no length stays as it is. */
export const unit = (vector: Vector): Vector => scaled(vector, 1 / (lengthOf(vector) || 1));

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function degreesBetween(a: Vector, b: Vector): number {
  return Math.atan2(lengthOf(cross(a, b)), dot(a, b)) / RADIANS_PER_DEGREE;
}

/** The part of a vector that lies across a unit direction. */
export const across = (vector: Vector, direction: Vector): Vector =>
  moved(vector, direction, -dot(vector, direction));

/** A unit vector across a direction: the level one to its left, or +y if the direction is vertical. */
export function leftOf(direction: Vector): Vector {
  const level = cross([0, 0, 1], direction);
  return unit(lengthOf(level) > 1e-3 ? level : across([0, 1, 0], direction));
}

export function meanOf(points: readonly Vector[]): Vector {
  return points.reduce((sum, point) => moved(sum, point, 1 / points.length), [0, 0, 0]);
}

/** How far along each of two lines they come closest. On parallel lines, the second's start is taken. */
export function closestAlong(a: Vector, aWay: Vector, b: Vector, bWay: Vector): [number, number] {
  const [gap, cos] = [between(a, b), dot(aWay, bWay)];
  const [alongA, alongB, sinSquared] = [dot(gap, aWay), dot(gap, bWay), 1 - cos * cos];
  if (sinSquared < 1e-6) return [alongA, 0];
  return [(alongA - cos * alongB) / sinSquared, (cos * alongA - alongB) / sinSquared];
}

/** How far along a line it passes through a triangle. Null if it misses. */
export function crossingOf([a, b, c]: readonly Vector[], from: Vector, way: Vector): number | null {
  const corners = [a, b, c].map((corner) => between(from, corner));
  const weights = corners.map((_, index) =>
    dot(cross(corners[(index + 1) % 3], corners[(index + 2) % 3]), way),
  );
  const whole = weights[0] + weights[1] + weights[2];
  if (Math.abs(whole) < 1e-12 || weights.some((weight) => weight / whole < -1e-9)) return null;
  return corners.reduce((sum, corner, index) => sum + (weights[index] / whole) * dot(corner, way), 0);
}
