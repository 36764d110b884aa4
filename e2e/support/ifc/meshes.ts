import type { Part, Station, Tube } from './model.js';
import { FACETS, grown, outline, rectangular } from './sections.js';
import { advanced, dot, levelAt, moved, shifted, type Vector } from './space.js';
import { straight } from './tubes.js';

/** `solid`: filled, as Revit's are. `sheet`: hollow, with a thin wall. `surface`: a skin with open ends. */
export type Walls = 'solid' | 'sheet' | 'surface';
/** A flange stands proud of a fitting's end. A sleeve goes on past the port, inside the duct. */
export type Joints = 'butt' | 'flange' | 'sleeve';

export const SHEET_M = 0.0008;
const FLANGE = { proudM: 0.03, thickM: 0.003 };
const SLEEVE = { clearM: 0.001, lengthM: 0.04 };

export interface Mesh {
  points: Vector[];
  /** Each is flat and convex, and anticlockwise from outside. */
  faces: number[][];
}

function ring({ frame, section, cut }: Station, count: number): Vector[] {
  return outline(section, count).map(([rightM, upM]) => {
    const { at } = shifted(frame, rightM, upM);
    return cut ? moved(at, frame.ahead, dot(moved(frame.at, at, -1), cut) / dot(frame.ahead, cut)) : at;
  });
}

export function meshOf(tube: Tube, walls: Walls): Mesh {
  const shapes = new Set(tube.map(({ section }) => section.shape));
  const count = shapes.size === 1 && shapes.has('rectangular') ? 4 : FACETS;
  const lining = tube.map((station) => ({ ...station, section: grown(station.section, -SHEET_M) }));
  const stations = walls === 'sheet' ? [...tube, ...lining.toReversed()] : tube;
  const around = [...Array(count).keys()];
  const at = (station: number, corner: number): number =>
    (station % stations.length) * count + (corner % count);

  const faces: number[][] = [];
  for (let station = 0; station < stations.length - (walls === 'sheet' ? 0 : 1); station++) {
    for (const corner of around) {
      const [a, b] = [at(station, corner), at(station, corner + 1)];
      const [c, d] = [at(station + 1, corner + 1), at(station + 1, corner)];
      // Between two shapes a facet is twisted.
      faces.push(
        ...(shapes.size > 1
          ? [
              [a, b, c],
              [a, c, d],
            ]
          : [[a, b, c, d]]),
      );
    }
  }
  if (walls === 'solid')
    faces.push(
      around.toReversed(),
      around.map((corner) => at(tube.length - 1, corner)),
    );
  return { points: stations.flatMap((station) => ring(station, count)), faces };
}

/** The box around some points, or with `sideM` a cube at its centre. */
export function boxOf(points: Vector[], sideM?: number): Mesh {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middle: (low + high) / 2, sizeM: sideM ?? high - low };
  });
  const start = levelAt([x.middle - x.sizeM / 2, y.middle, z.middle]);
  return meshOf(straight(start, rectangular(y.sizeM, z.sizeM), x.sizeM), 'solid');
}

export function jointTubes({ ports }: Part, joints: Joints): Tube[] {
  if (joints === 'butt') return [];
  return ports
    .filter(({ isOnWall }) => !isOnWall)
    .map(({ frame, section }) =>
      joints === 'flange'
        ? straight(advanced(frame, -FLANGE.thickM), grown(section, FLANGE.proudM), FLANGE.thickM)
        : straight(frame, grown(section, -SLEEVE.clearM), SLEEVE.lengthM),
    );
}
