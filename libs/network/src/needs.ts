/** What a point takes, told before it is solved. */
import { crossSectionOf } from '#waveguide';
import { estimateWaveCount } from './fittings/compute.js';
import { boreOf } from './fittings/fitting.js';
import { boreInWavelengths, keyOf } from './fittings/key.js';
import { isBuildable } from './geometry.js';
import { graphOf } from './graph/graph.js';
import { type Layout, walk } from './layout.js';
import { lowestCutoffHz, subBandsOf } from './sub-bands.js';
import type { NetworkPoint } from './types.js';
import { MOST_GROUPS } from './waves/groups.js';

/** A 3 × 2 m plenum has about 14,000 at 5.8 GHz. */
export const MOST_MODES_IN_A_DUCT = 40_000;

/** About how many modes the largest duct has. */
export function mostModesIn(layout: Layout, { band_stop_hz }: Pick<NetworkPoint, 'band_stop_hz'>): number {
  let most = 0;
  walk(
    layout,
    (_, section) => (most = Math.max(most, crossSectionOf(section).estimateModeCount(band_stop_hz))),
  );
  return Math.round(most);
}

/** The keys of the fittings that a point takes: one for each shape and sub-band. */
export function fittingsNeeded(layout: Layout, point: NetworkPoint): string[] {
  if (!isBuildable(layout, point)) return [];
  const { nodes, edges } = graphOf(layout);
  const subBands = subBandsOf(
    point,
    edges.map(({ section }) => section),
  );
  const keys = new Set<string>();
  for (const { fitting, ports } of nodes) {
    if (!fitting) continue;
    const cutoffHz = Math.min(...ports.map((port) => lowestCutoffHz(edges[port >> 1].section)));
    for (const { frequencyHz } of subBands)
      if (frequencyHz > cutoffHz) keys.add(keyOf(fitting, frequencyHz).key);
  }
  return [...keys];
}

const COST_NS_A_LINK = 2e5;
const COST_NS_A_STATE = 1500;
const COST_NS_A_PAIR = 60;

/** One core's time for a point whose fittings are known. */
export function estimateNetworkCostNs(layout: Layout, point: NetworkPoint): number {
  let [transmitters, receivers, bandCostNs] = [0, 0, 0];
  walk(layout, ({ kind }, section) => {
    if (kind === 'duct') return;
    transmitters += Number(kind === 'transmitter');
    receivers += Number(kind === 'receiver' || kind === 'grille');
    const waves = estimateWaveCount(boreInWavelengths(boreOf(section, 'vertical'), point.band_stop_hz));
    const states = 2 * Math.min(waves + 1, MOST_GROUPS);
    const isFitting = kind === 'elbow' || kind === 'tee' || kind === 'split' || kind === 'reducer';
    bandCostNs += COST_NS_A_STATE * states + (isFitting ? COST_NS_A_PAIR * states ** 2 : 0);
  });
  return transmitters * (bandCostNs * subBandsOf(point, []).length + receivers * COST_NS_A_LINK);
}
