import type { Bore } from '../fittings/fitting.js';
import type { Wave } from './basis.js';

/** A fitting's matrix grows as the square of this. */
export const MOST_GROUPS = 192;

/** The angle to the axis sets a wave's speed and loss, so it is cut finer than the angle around the axis. */
const AZIMUTH_WEIGHT = 0.6;

function directionOf(bore: Bore, { first, second, sine }: Wave): [polar: number, azimuth: number] {
  const azimuth =
    bore.length === 2
      ? Math.atan2(second / bore[1], first / bore[0])
      : Math.asin(first / (Math.PI * bore[0] * sine));
  return [Math.asin(sine), AZIMUTH_WEIGHT * sine * azimuth];
}

/**
 * Waves of like direction, by their places in the list. A group keeps to one polarisation and one symmetry, since
 * those decide what a probe couples to and what a fitting can mix.
 */
export function groupWaves(bore: Bore, waves: Wave[]): number[][] {
  if (waves.length <= MOST_GROUPS) return waves.map((_, index) => [index]);
  const directions = waves.map((wave) => directionOf(bore, wave));
  const measure = (members: number[]): { members: number[]; along: number; extent: number } => {
    const extents = [0, 1].map((along) => {
      const values = members.map((wave) => directions[wave][along]);
      return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
    });
    const along = Number(extents[1] > extents[0]);
    return { members, along, extent: extents[along] };
  };
  const classes: number[][] = Array.from({ length: 8 }, () => []);
  waves.forEach(({ isUpright, hasNodeAcross, hasNodeUp }, index) =>
    classes[Number(isUpright) + 2 * Number(hasNodeAcross) + 4 * Number(hasNodeUp)].push(index),
  );
  const cells = classes.filter((members) => members.length > 0).map(measure);
  while (cells.length < MOST_GROUPS) {
    const widest = cells.reduce((best, cell, index) => (cell.extent > cells[best].extent ? index : best), 0);
    const { members, along } = cells[widest];
    members.sort((a, b) => directions[a][along] - directions[b][along]);
    const half = members.length >> 1;
    cells.splice(widest, 1, measure(members.slice(0, half)), measure(members.slice(half)));
  }
  return cells.map(({ members }) => members);
}
