/** A closer look at part of a scene. Ducts grow, while symbols and labels keep their size. */
import { type Box, boxAround, type Point } from '#geometry';
import type { Item } from './items.js';
import { element } from './svg.js';

/** What stood at the point p of the whole scene stands at factor × p + shift. */
export interface Zoom {
  factor: number;
  shift: Point;
  /** The window on it. Without one, the scene takes the room that it needs. */
  frame?: Box;
}

export const NO_ZOOM: Zoom = { factor: 1, shift: [0, 0] };

/** Whether any of it shows in the frame, or within that many pixels of it. */
export function isInFrame({ symbol, silhouette }: Item, frame: Box, marginPx = 0): boolean {
  const { left, top, right, bottom } = boxAround(symbol ? [symbol.centre] : silhouette.flat());
  return (
    right >= frame.left - marginPx &&
    left <= frame.right + marginPx &&
    bottom >= frame.top - marginPx &&
    top <= frame.bottom + marginPx
  );
}

/** Hides what lies outside. A page may move `data-scene` within `data-frame` until it draws again. */
export function framed({ left, top, right, bottom }: Box, markup: string): string {
  const [width, height] = [right - left, bottom - top];
  return element(
    'svg',
    { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` },
    element('g', { 'data-frame': '' }, element('g', { 'data-scene': '' }, markup)),
  );
}
