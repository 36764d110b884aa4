/** In metres. z is up. */
export type Vector = readonly [x: number, y: number, z: number];

/** Where a walker stands, and which way it faces. */
export interface Frame {
  at: Vector;
  ahead: Vector;
  up: Vector;
}

const SIDE_DEGREES = { up: 0, right: 90, down: 180, left: 270 };
/** A name, or degrees clockwise from `up` as the walker sees it. */
export type Side = keyof typeof SIDE_DEGREES | number;

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const scaled = ([x, y, z]: Vector, by: number): Vector => [x * by, y * by, z * by];
export const moved = (from: Vector, way: Vector, by = 1): Vector => [
  from[0] + way[0] * by,
  from[1] + way[1] * by,
  from[2] + way[2] * by,
];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const distance = (a: Vector, b: Vector): number => Math.hypot(...moved(a, b, -1));

export const rightOf = ({ ahead, up }: Frame): Vector => cross(ahead, up);
export const advanced = (frame: Frame, byM: number): Frame => ({
  ...frame,
  at: moved(frame.at, frame.ahead, byM),
});
export const reversed = (frame: Frame): Frame => ({ ...frame, ahead: scaled(frame.ahead, -1) });
export const shifted = (frame: Frame, rightM: number, upM: number): Frame => ({
  ...frame,
  at: moved(moved(frame.at, rightOf(frame), rightM), frame.up, upM),
});

export const sideDegrees = (side: Side): number => (typeof side === 'number' ? side : SIDE_DEGREES[side]);
export const opposite = (side: Side): Side => sideDegrees(side) + 180;

export function towards(frame: Frame, side: Side): Vector {
  const angle = radians(sideDegrees(side));
  return moved(scaled(frame.up, Math.cos(angle)), rightOf(frame), Math.sin(angle));
}

/** Turns on the spot. */
export function turned(frame: Frame, side: Side, degrees: number): Frame {
  const axis = cross(frame.ahead, towards(frame, side));
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  const rotated = (way: Vector): Vector =>
    moved(moved(scaled(way, cos), cross(axis, way), sin), axis, dot(axis, way) * (1 - cos));
  return { at: frame.at, ahead: rotated(frame.ahead), up: rotated(frame.up) };
}

/** Walks an arc. */
export function curved(frame: Frame, side: Side, degrees: number, radiusM: number): Frame {
  const chordM = 2 * radiusM * Math.sin(radians(degrees / 2));
  return { ...turned(frame, side, degrees), at: advanced(turned(frame, side, degrees / 2), chordM).at };
}

/** A direction in the frame's own axes: x ahead, y to the left and z up. */
export const wayIn = (frame: Frame, way: Vector): Vector => [
  dot(way, frame.ahead),
  -dot(way, rightOf(frame)),
  dot(way, frame.up),
];
export const pointIn = (frame: Frame, point: Vector): Vector => wayIn(frame, moved(point, frame.at, -1));
export const frameIn = (outer: Frame, { at, ahead, up }: Frame): Frame => ({
  at: pointIn(outer, at),
  ahead: wayIn(outer, ahead),
  up: wayIn(outer, up),
});

export const levelAt = (at: Vector): Frame => ({ at, ahead: [1, 0, 0], up: [0, 0, 1] });
