/** From the page back to the building: where along which duct a point lies. */
import { clamp, type Point } from '#geometry';
import type { Camera } from './camera.js';
import type { PlacedStep } from './placement.js';

export interface DuctSpot {
  place: string;
  /** Of the duct's length, from its start. */
  share: number;
}

/** A thin duct is hard to hit. */
const REACH_PX = 12;

/** Of ducts that lie above each other, the one that shows. A duct seen end on gives its middle. */
export function ductSpotNear(steps: PlacedStep[], camera: Camera, [x, y]: Point): DuctSpot | undefined {
  const candidates = steps.flatMap(({ step, inlet, outlet }) => {
    if (step.kind !== 'duct' || step.length_m === 0) return [];
    const [[x0, y0], [x1, y1]] = [camera.project(inlet.centre), camera.project(outlet.centre)];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const lengthPx = Math.hypot(dx, dy);
    const share = lengthPx < 0.01 ? 0.5 : clamp(((x - x0) * dx + (y - y0) * dy) / lengthPx ** 2, 0, 1);
    const offAxisPx = Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
    const gapPx = Math.max(0, Math.round(offAxisPx - Math.max(...camera.halfSizesPx(inlet))));
    const level = Math.round(inlet.centre[2] + share * (outlet.centre[2] - inlet.centre[2]));
    return gapPx <= REACH_PX ? [{ spot: { place: step.place, share }, gapPx, level, offAxisPx }] : [];
  });
  candidates.sort((a, b) => a.gapPx - b.gapPx || b.level - a.level || a.offAxisPx - b.offAxisPx);
  return candidates.at(0)?.spot;
}
