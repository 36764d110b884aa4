import { radians, type Side, sideDegrees } from './space.js';

export interface Section {
  shape: 'round' | 'rectangular' | 'flat-oval';
  widthM: number;
  heightM: number;
}

export const round = (diameterM: number): Section => ({
  shape: 'round',
  widthM: diameterM,
  heightM: diameterM,
});
export const rectangular = (widthM: number, heightM: number): Section => ({
  shape: 'rectangular',
  widthM,
  heightM,
});
export const flatOval = (widthM: number, heightM: number): Section => ({
  shape: 'flat-oval',
  widthM,
  heightM,
});

export const grown = ({ shape, widthM, heightM }: Section, eachSideM: number): Section => ({
  shape,
  widthM: widthM + 2 * eachSideM,
  heightM: heightM + 2 * eachSideM,
});

/** From the axis to the furthest part of the wall on that side. */
export function reachM({ shape, widthM, heightM }: Section, side: Side): number {
  const angle = radians(sideDegrees(side));
  const [right, up] = [Math.abs(Math.sin(angle)), Math.abs(Math.cos(angle))];
  return shape === 'rectangular'
    ? (right * widthM + up * heightM) / 2
    : (heightM + right * (widthM - heightM)) / 2;
}

/** Revit writes a circle as a polygon of this many sides. */
export const FACETS = 24;

/** Points round the wall, clockwise from the upper right corner. */
export function outline({ shape, widthM, heightM }: Section, count: number): [rightM: number, upM: number][] {
  return Array.from({ length: count }, (_, index) => {
    const angle = radians(45 + (360 * index) / count);
    const [right, up] = [Math.sin(angle), Math.cos(angle)];
    if (shape === 'rectangular') {
      const toWall = 0.5 / Math.max(Math.abs(right), Math.abs(up));
      return [right * toWall * widthM, up * toWall * heightM];
    }
    const flatM = Math.abs(right) < 1e-9 ? 0 : Math.sign(right) * (widthM - heightM);
    return [(right * heightM + flatM) / 2, (up * heightM) / 2];
  });
}
