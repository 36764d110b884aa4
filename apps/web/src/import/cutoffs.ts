// What a band means for a system's ducts, in plain words.
import { countOf, formatCount } from '#input';
import { lowestCutoffHz, type ProbeWall } from '#network';
import type { Band } from '#sweep';
import type { Shape } from '#waveguide';
import { formatNumber } from '../text/format.js';
import type { Duct } from './choices.js';

const carries = (section: Shape, { stop_hz }: Band): boolean => lowestCutoffHz(section) < stop_hz;

/** Why a probe there would have no signal; undefined if it would have one. */
export function whySilent(section: Shape, wall: ProbeWall, band: Band): string | undefined {
  if (!carries(section, band)) {
    const cutoff = `${formatNumber(lowestCutoffHz(section) / 1e6, 3)} MHz`;
    return `This duct is too small for the band: it carries nothing below ${cutoff}, its cutoff. Choose a larger duct or a higher band.`;
  }
  if (section.diameter_m !== null) return undefined;
  // A probe excites only the waves that fit across its own wall.
  const isUpright = wall === 'top' || wall === 'bottom';
  const side_m = isUpright ? section.width_m : section.height_m;
  if (carries({ diameter_m: null, width_m: side_m, height_m: side_m }, band)) return undefined;
  return `The ${wall} wall is too narrow for the band, so a probe on it has no signal. Choose the ${isUpright ? 'left or right' : 'top or bottom'} wall.`;
}

/** Undefined if the band passes through every duct. */
export function describeDeadDucts(ducts: Duct[], band: Band): string | undefined {
  const dead = ducts.filter(({ section }) => !carries(section, band)).length;
  if (dead === 0) return undefined;
  if (dead === ducts.length) return 'Every duct is too small for this band. Choose a higher one.';
  const [are, them] = dead === 1 ? ['is', 'it'] : ['are', 'them'];
  return `${formatCount(dead)} of the ${countOf(ducts.length, 'duct')} ${are} too small for this band, so no signal gets past ${them}.`;
}
