// The arithmetic of zoom and pan. The scene never leaves its frame.
import { type Box, clamp, NO_ZOOM, type Point, type Zoom } from '#drawing';

/** A building 200 m long then shows 3 m of duct across the page. */
export const MOST_ZOOM = 64;

export const centreOf = ({ left, top, right, bottom }: Box): Point => [
  (left + right) / 2,
  (top + bottom) / 2,
];

/** Magnifies by `ratio`, and brings what stood at `from` to `to`. */
export function moved(zoom: Zoom, frame: Box, ratio: number, from: Point, to: Point = from): Zoom {
  const factor = Math.min(zoom.factor * ratio, MOST_ZOOM);
  if (factor < 1.001) return NO_ZOOM;
  const along = (axis: number, start: number, end: number): number =>
    clamp(
      to[axis] - ((from[axis] - zoom.shift[axis]) * factor) / zoom.factor,
      end * (1 - factor),
      start * (1 - factor),
    );
  return { factor, shift: [along(0, frame.left, frame.right), along(1, frame.top, frame.bottom)], frame };
}

/** The SVG transform under which a scene that was drawn at one zoom passes for another. */
export function transformBetween(drawn: Zoom, wanted: Zoom): string {
  const ratio = wanted.factor / drawn.factor;
  const [x, y] = wanted.shift.map((shift, axis) => shift - ratio * drawn.shift[axis]);
  return `translate(${x} ${y}) scale(${ratio})`;
}
