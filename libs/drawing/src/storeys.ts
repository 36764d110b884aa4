/** Whether a plan would lay one storey's ducts over another's. */
import type { Layout } from '#network';
import type { View } from './camera.js';
import { isReceiver } from './items.js';
import { type PlacedStep, placeLayout } from './placement.js';

const ROOM_M = 5;
const LEAST_STOREY_M = 2.2;

export function hasStoreys(steps: PlacedStep[]): boolean {
  const heightsByRoom = new Map<string, number>();
  return steps.some(({ step, inlet: { centre } }) => {
    if (!isReceiver(step)) return false;
    const room = `${Math.round(centre[0] / ROOM_M)} ${Math.round(centre[1] / ROOM_M)}`;
    const height_m = heightsByRoom.get(room) ?? centre[2];
    heightsByRoom.set(room, height_m);
    return Math.abs(centre[2] - height_m) > LEAST_STOREY_M;
  });
}

/** The view to start with. */
export const clearestView = (layout: Layout): View =>
  hasStoreys(placeLayout(layout)) ? 'isometric' : 'plan';
