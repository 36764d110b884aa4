/** The building's axes: a level layout sets off along +x, +y is to its left, and +z is up. In metres. */
import type { Turn } from '#network';

export type Vector = readonly [x: number, y: number, z: number];

/** Unit vectors, as seen when walking a run. */
export interface Frame {
  ahead: Vector;
  left: Vector;
  up: Vector;
}

export const LEVEL: Frame = { ahead: [1, 0, 0], left: [0, 1, 0], up: [0, 0, 1] };

export const scaled = ([x, y, z]: Vector, factor: number): Vector => [x * factor, y * factor, z * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (vector: Vector): number => Math.hypot(...vector);

export function moved(from: Vector, direction: Vector, distance: number): Vector {
  return [
    from[0] + direction[0] * distance,
    from[1] + direction[1] * distance,
    from[2] + direction[2] * distance,
  ];
}

export const distanceBetween = (a: Vector, b: Vector): number => lengthOf(moved(a, b, -1));

export function towards({ left, up }: Frame, side: Turn): Vector {
  return scaled(side === 'left' || side === 'right' ? left : up, side === 'left' || side === 'up' ? 1 : -1);
}

/** Turns without rolling: the axis of the turn stays as it is. */
export function turned(frame: Frame, side: Turn, radians: number): Frame {
  const axis = side === 'left' || side === 'right' ? 'left' : 'up';
  const [cos, sin] = [Math.cos(radians), Math.sin(radians) * (side === axis ? 1 : -1)];
  return {
    ...frame,
    ahead: moved(scaled(frame.ahead, cos), frame[axis], sin),
    [axis]: moved(scaled(frame[axis], cos), frame.ahead, -sin),
  };
}

/** About the way ahead, taking up towards right. */
export function rolled({ ahead, left, up }: Frame, radians: number): Frame {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return { ahead, left: moved(scaled(left, cos), up, sin), up: moved(scaled(up, cos), left, -sin) };
}
