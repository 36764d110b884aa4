import { LRUCache } from 'lru-cache';
import { cached } from '../cached.js';
import { type BandEdges, crossSectionOf, type Shape, SPEED_OF_LIGHT } from '#waveguide';
import { estimateWaveCount, usesWaves } from '../fittings/compute.js';
import { boreOf } from '../fittings/fitting.js';
import { keyOf } from '../fittings/key.js';
import type { Setup } from '../flow/system.js';
import { edgeOfPort, isProbe, type Node } from '../graph/graph.js';
import { LINK_WARNINGS, type LinkWarning } from '../types.js';

const FEW_MODES = 2;
/** Among more modes than this, one that starts within the band changes little. */
const MODES_THAT_HIDE_A_CUTOFF = 10;
const FEW_WAVES_FOR_RAYS = 30;

const modeCounts = new LRUCache<string, [atStart: number, atStop: number]>({ max: 1000 });

export function countModes(
  section: Shape,
  { band_start_hz, band_stop_hz }: BandEdges,
): [atStart: number, atStop: number] {
  const key = `${section.diameter_m} ${section.width_m} ${section.height_m} ${band_start_hz} ${band_stop_hz}`;
  return cached(modeCounts, key, () => {
    const modes = crossSectionOf(section).modesBelow(band_stop_hz);
    return [modes.filter(({ cutoffHz }) => cutoffHz < band_start_hz).length, modes.length];
  });
}

export const bitOf = (warning: LinkWarning): number => 1 << LINK_WARNINGS.indexOf(warning);
export const warningsIn = (bits: number): LinkWarning[] =>
  LINK_WARNINGS.filter((_, place) => bits & (1 << place));

/** Within a wavelength of such a node, the phase at a probe is no matter of chance. */
function reflects({ step, fitting }: Node): boolean {
  if (step.kind === 'end') return step.gamma !== 0;
  return step.kind === 'obstacle' ? step.reflects * step.loss_db > 0 : isProbe(step) || fitting !== null;
}

/** By edge: where the model is weak, as bits. */
export function weaknessesOf({ graph: { nodes, edges, nodeAtPort }, point }: Setup): number[] {
  const byEdge = edges.map(({ section, lengthM, reachesM }, edge) => {
    const [atStart, atStop] = countModes(section, point);
    const ends = [nodes[nodeAtPort[2 * edge]], nodes[nodeAtPort[2 * edge + 1]]];
    // An obstacle's own length is plain duct, and so is part of the gap.
    const gapM = ends.reduce((gap, { fitting }, end) => gap - (fitting ? reachesM[end] : 0), lengthM);
    const isClose = ends.some(({ step }) => isProbe(step))
      ? ends.every(reflects) && gapM < SPEED_OF_LIGHT / point.band_stop_hz
      : ends.every(({ fitting }) => fitting) && gapM < Math.max(...boreOf(section, 'vertical'));
    return (
      (atStop > atStart && atStop <= MODES_THAT_HIDE_A_CUTOFF ? bitOf('cutoff_in_band') : 0) |
      (atStop > 0 && atStop <= FEW_MODES ? bitOf('few_modes') : 0) |
      (isClose ? bitOf('close_fittings') : 0)
    );
  });
  nodes.forEach(({ fitting, ports }) => {
    const keyed = fitting && keyOf(fitting, point.band_stop_hz);
    if (!keyed || usesWaves(keyed.fitting)) return;
    ports.forEach((port, index) => {
      if (estimateWaveCount(keyed.fitting.bores[keyed.ports[index]]) < FEW_WAVES_FOR_RAYS)
        byEdge[edgeOfPort(port)] |= bitOf('rays_with_few_modes');
    });
  });
  return byEdge;
}
