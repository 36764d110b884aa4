import { circular } from './circular.js';
import type { CrossSection } from './cross-section.js';
import { rectangular } from './rectangular.js';

/** A diameter, or a width and a height; the rest is null. */
export interface Shape {
  diameter_m: number | null;
  width_m: number | null;
  height_m: number | null;
}

export function crossSectionOf({ diameter_m, width_m, height_m }: Shape): CrossSection {
  if (width_m != null && height_m != null) return rectangular(width_m, height_m);
  if (diameter_m != null) return circular(diameter_m);
  throw new RangeError('A duct needs diameter_m, or both width_m and height_m.');
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a.diameter_m === b.diameter_m && a.width_m === b.width_m && a.height_m === b.height_m;
}
