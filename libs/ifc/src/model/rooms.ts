/** Finds the room that an air terminal serves. */
import { crossingOf, moved, type Vector } from '#geometry';
import type { Body } from '../shape/body.js';
import type { Element } from './elements.js';
import type { IfcModel } from './ifc-model.js';

/** A terminal lies in a wall or a ceiling, so its room is looked for this far in front of it. */
const IN_FRONT_M = 0.4;
/** Rooms are often drawn only up to a false ceiling, or to a fixed height. */
const MOST_ABOVE_ROOM_M = 1.5;

/** 0 within the room, and Infinity beside or below it. */
function heightAboveM(room: Body, point: Vector): number {
  const { low, high } = room.bounds;
  if (
    point.some(
      (value, axis) => value < low[axis] || value > high[axis] + (axis === 2 ? MOST_ABOVE_ROOM_M : 0),
    )
  )
    return Infinity;
  const depthsM = room.triangles().flatMap((triangle) => crossingOf(triangle, point, [0, 0, -1]) ?? []);
  return Math.max(...depthsM) < 0 ? Infinity : Math.max(0, Math.min(...depthsM));
}

export type RoomFinder = (terminal: Element, position: Vector, facing: Vector) => string | null;

export function roomFinder(model: IfcModel, bodyOf: (id: number) => Body | null): RoomFinder {
  const roomIds = new Set(model.idsOf('IfcSpace'));
  const bodies = new Map<number, Body | null>();

  function roomIdAt(point: Vector): number | undefined {
    let [nearestId, leastM]: [number | undefined, number] = [undefined, MOST_ABOVE_ROOM_M];
    for (const id of roomIds) {
      if (!bodies.has(id)) bodies.set(id, bodyOf(id));
      const body = bodies.get(id);
      const aboveM = body ? heightAboveM(body, point) : Infinity;
      if (aboveM < leastM) [nearestId, leastM] = [id, aboveM];
    }
    return nearestId;
  }

  return ({ containerId }, position, facing) => {
    // One that faces sideways is most often fed through a box on its back, above the room that it serves.
    const points = [position, moved(position, facing, IN_FRONT_M)];
    if (Math.abs(facing[2]) > 0.7) points.reverse();
    const isContained = containerId !== null && roomIds.has(containerId);
    const room = model.entity(isContained ? containerId : (roomIdAt(points[0]) ?? roomIdAt(points[1])));
    const [number, name] = [room.text('Name'), room.text('LongName')];
    return (name.includes(number) ? name : `${number} ${name}`.trim()) || null;
  };
}
