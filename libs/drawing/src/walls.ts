/** Draws the metal: ducts and fittings at their true size. */
import { distanceBetween, dot, hullOf, lengthOf, moved, type Point, type Vector } from '#geometry';
import type { Camera } from './camera.js';
import { advanced, type PlacedStep, type Station } from './placement.js';
import { element, outlineOf } from './svg.js';
import type { Theme } from './theme.js';

/** Below this width, seams and shading would hide the colour. */
const DETAILED_FROM_PX = 4;
const LEAST_SLICE_PX = 2;
const LIGHT: Vector = [-0.4, 0.1, 0.9];
/** A wall is darkened once for each of these that its light falls short of. */
const SHADE_BELOW = [0.55, 0.15];
const SHADE_OPACITY = 0.13;

const spansOf = (tube: Station[]): Station[][] =>
  tube.slice(1).map((station, index) => [tube[index], station]);

export const hullAround = (camera: Camera, corners: Vector[]): Point[] =>
  hullOf(corners.map((corner) => camera.project(corner)));

/** Convex polygons whose union is the tubes as they are seen. */
export function silhouetteOf(tubes: Station[][], camera: Camera): Point[][] {
  return tubes.flatMap(spansOf).map((span) =>
    hullAround(
      camera,
      span.flatMap((station) => camera.rim(station)),
    ),
  );
}

/** The strips of wall that face the eye, each with how much light it gets. */
function facesOf(
  [from, to]: Station[],
  camera: Camera,
  outsidePx: number,
): { light: number; polygon: Point[] }[] {
  const [near, far] = [camera.rim(from, outsidePx), camera.rim(to, outsidePx)];
  if (near.length !== far.length) return [];
  return near.flatMap((corner, index) => {
    const next = (index + 1) % near.length;
    const corners = [corner, near[next], far[index], far[next]];
    const outwards = corners.reduce(
      (sum, each) => moved(sum, each, 0.5),
      moved(moved([0, 0, 0], from.centre, -1), to.centre, -1),
    );
    if (dot(outwards, camera.toEye) <= 0) return [];
    return [{ light: dot(outwards, LIGHT) / lengthOf(outwards), polygon: hullAround(camera, corners) }];
  });
}

/** Darkens the sides of tubes, or of a casing that many pixels outside them. A plan has none. */
export function shading(tubes: Station[][], camera: Camera, outsidePx = 0): string {
  if (camera.view !== 'isometric') return '';
  const faces = tubes.flatMap(spansOf).flatMap((span) => facesOf(span, camera, outsidePx));
  return SHADE_BELOW.map((limit) => {
    const d = outlineOf(faces.filter(({ light }) => light < limit).map(({ polygon }) => polygon));
    return d && element('path', { d, fill: '#000', 'fill-opacity': SHADE_OPACITY });
  }).join('');
}

/** Paints a duct's colours over each other from its far end, so that no gap shows between them. */
function slices({ inlet, outlet }: PlacedStep, colours: string[], camera: Camera): string[] {
  const length_m = distanceBetween(inlet.centre, outlet.centre);
  const count = Math.max(
    1,
    Math.min(colours.length, Math.floor((length_m * camera.pxPerMetre) / LEAST_SLICE_PX)),
  );
  const isComing = dot(inlet.ahead, camera.toEye) >= 0;
  return Array.from({ length: count - 1 }, (_, index) => {
    const share = isComing ? (index + 1) / count : 1 - (index + 1) / count;
    const middle = share + (isComing ? 0.5 : -0.5) / count;
    const tube = [advanced(inlet, share * length_m), isComing ? outlet : inlet];
    return element('path', {
      d: outlineOf(silhouetteOf([tube], camera)),
      fill: colours[Math.floor(middle * colours.length)],
    });
  });
}

export function drawWalls(
  placed: PlacedStep,
  silhouette: Point[][],
  colours: string[],
  camera: Camera,
  theme: Theme,
): string {
  const isDetailed = 2 * Math.max(...camera.halfSizesPx(placed.inlet)) >= DETAILED_FROM_PX;
  const fill = colours[dot(placed.inlet.ahead, camera.toEye) >= 0 ? 0 : colours.length - 1];
  return [
    // The fill covers the inner half of the stroke, and all of it where two polygons meet.
    element('path', {
      d: outlineOf(silhouette),
      fill,
      stroke: isDetailed ? theme.outline : fill,
      'stroke-width': isDetailed ? 1.3 : 0.4,
      'paint-order': 'stroke',
    }),
    ...slices(placed, colours, camera),
    // A branch or a stem starts inside the rest, where its walls do not show.
    isDetailed ? shading(placed.tubes.slice(0, placed.step.kind === 'split' ? 2 : 1), camera) : '',
  ].join('');
}
