/** From the building to the page. */
import { boxAround, dot, moved, type Point, type Vector } from '#geometry';
import type { PlacedStep, Station } from './placement.js';

export const VIEWS = ['plan', 'isometric'] as const;
export type View = (typeof VIEWS)[number];

const COS_30 = Math.sqrt(3) / 2;

/** In both views, a metre along any axis that shows is the same length on the page. */
const AXES: Record<View, { right: Vector; down: Vector; toEye: Vector }> = {
  plan: { right: [1, 0, 0], down: [0, -1, 0], toEye: [0, 0, 1] },
  isometric: { right: [COS_30, -COS_30, 0], down: [-0.5, -0.5, -1], toEye: [-1, -1, 1] },
};

/** A duct that would be thinner is drawn this wide, or its colour could not be read. */
export const LEAST_DUCT_PX = 3;
/** So that a very short layout does not fill the page with one duct. */
const MOST_DUCT_PX = 90;

export function halfSizes({
  section: { diameter_m, width_m, height_m },
}: Station): [left: number, up: number] {
  return [(width_m ?? diameter_m ?? 0) / 2, (height_m ?? diameter_m ?? 0) / 2];
}

export class Camera {
  readonly toEye: Vector;

  constructor(
    readonly view: View,
    readonly pxPerMetre: number,
    private readonly origin: Point = [0, 0],
  ) {
    this.toEye = AXES[view].toEye;
  }

  zoomed({ factor, shift }: { factor: number; shift: Point }): Camera {
    const [x, y] = this.origin;
    return new Camera(this.view, this.pxPerMetre * factor, [x * factor + shift[0], y * factor + shift[1]]);
  }

  /** What a vector of the building looks like, unscaled. */
  direction(vector: Vector): Point {
    return [dot(vector, AXES[this.view].right), dot(vector, AXES[this.view].down)];
  }

  project(position: Vector): Point {
    const [x, y] = this.direction(position);
    return [this.origin[0] + x * this.pxPerMetre, this.origin[1] + y * this.pxPerMetre];
  }

  /** Half of the duct's width and height as they are drawn, in pixels. */
  halfSizesPx(station: Station): number[] {
    return halfSizes(station).map((half) => Math.max(half * this.pxPerMetre, LEAST_DUCT_PX / 2));
  }

  /** The duct's wall at a station, or a line that many pixels outside it, as a polygon. */
  rim(station: Station, outsidePx = 0): Vector[] {
    const { centre, left, up, stretch, section } = station;
    const halves = this.halfSizesPx(station).map((half) => half + outsidePx);
    const isRound = section.width_m === null;
    const corners = !isRound ? 4 : halves[0] < 3 ? 8 : halves[0] < 10 ? 16 : 32;
    if (stretch) halves[stretch.axis === 'left' ? 0 : 1] *= stretch.factor;
    const metres = (isRound ? 1 : Math.SQRT2) / this.pxPerMetre;
    return Array.from({ length: corners }, (_, corner) => {
      const angle = (2 * Math.PI * (corner + (isRound ? 0 : 0.5))) / corners;
      const across = moved(centre, left, halves[0] * metres * Math.cos(angle));
      return moved(across, up, halves[1] * metres * Math.sin(angle));
    });
  }
}

export const stationsOf = (placed: PlacedStep[]): Station[] =>
  placed.flatMap(({ inlet, tubes }) => (tubes.length > 0 ? tubes.flat() : [inlet]));

/** The largest view that fits the room, centred across a page, with its top at y = 0. */
export function fitCamera(
  view: View,
  stations: Station[],
  room: { width: number; height: number },
  pageWidth: number,
): { camera: Camera; height: number } {
  const unscaled = new Camera(view, 1);
  const radiusOf = (station: Station): number => Math.max(...halfSizes(station));
  const { left, top, right, bottom } = boxAround(
    stations.flatMap((station): Point[] => {
      const [[x, y], radius] = [unscaled.project(station.centre), radiusOf(station)];
      return [
        [x - radius, y - radius],
        [x + radius, y + radius],
      ];
    }),
  );
  const widest = stations.reduce((most, station) => Math.max(most, 2 * radiusOf(station)), 0);
  const scale = Math.min(room.width / (right - left), room.height / (bottom - top), MOST_DUCT_PX / widest);
  return {
    camera: new Camera(view, scale, [(pageWidth - (left + right) * scale) / 2, -top * scale]),
    height: (bottom - top) * scale,
  };
}
