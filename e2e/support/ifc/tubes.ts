import type { Tube } from './model.js';
import type { Section } from './sections.js';
import { advanced, curved, type Frame, radians, type Side, turned } from './space.js';

const DEGREES_PER_FACET = 15;

export const straight = (frame: Frame, section: Section, lengthM: number, to = section): Tube => [
  { frame, section },
  { frame: advanced(frame, lengthM), section: to },
];

export function arc(frame: Frame, section: Section, side: Side, degrees: number, radiusM: number): Tube {
  const facets = Math.max(2, Math.ceil(degrees / DEGREES_PER_FACET));
  return Array.from({ length: facets + 1 }, (_, index) => ({
    frame: curved(frame, side, (degrees * index) / facets, radiusM),
    section,
  }));
}

/** Straight pieces, each tangent to the arc of that radius. With one joint it is a plain mitre. */
export function mitred(
  start: Frame,
  section: Section,
  side: Side,
  degrees: number,
  radiusM: number,
  joints: number,
): Tube {
  const eachDegrees = degrees / joints;
  const legM = radiusM * Math.tan(radians(eachDegrees / 2));
  const tube: Tube = [{ frame: start, section }];
  let frame = start;
  for (let joint = 0; joint < joints; joint++) {
    const corner = advanced(frame, legM);
    tube.push({ frame: corner, section, cut: turned(corner, side, eachDegrees / 2).ahead });
    frame = advanced(turned(corner, side, eachDegrees), legM);
  }
  return [...tube, { frame, section }];
}

export const endOf = (tube: Tube): Frame => tube[tube.length - 1].frame;
