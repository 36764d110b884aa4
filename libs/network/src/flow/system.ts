/** A layout at one frequency, as a linear system. A state is one group of waves at one port of a node. */
import { fromDecibels } from '#channel';
import { relativeSurfaceResistance, SPEED_OF_LIGHT } from '#waveguide';
import { areaOf, boreOf } from '../fittings/fitting.js';
import { boreInWavelengths, keyOf } from '../fittings/key.js';
import type { FittingLibrary } from '../fittings/library.js';
import type { SparseMatrix } from '../fittings/sparse-matrix.js';
import { type Edge, edgeOfPort, farPort, type Graph } from '../graph/graph.js';
import type { DuctStep, GrilleStep } from '../layout.js';
import type { SubBand } from '../sub-bands.js';
import type { NetworkPoint } from '../types.js';
import { type Guide, guideOf } from '../waves/guide.js';
import type { ProbeJunction } from './probe-junction.js';
import { type PlacedProbe, probeJunction } from './probes.js';
import { screenOf } from './screens.js';

export interface System {
  subBand: SubBand;
  /** By edge. */
  guides: Guide[];
  /** By node: what leaves its states for what arrives in them. They run from its start to the next one's. */
  matrices: SparseMatrix[];
  probes: Record<number, ProbeJunction>;
  nodeStarts: Int32Array;
  portStarts: Int32Array;
  /** By state: the one at the edge's other end that feeds it, and the share of that power that arrives. */
  feeders: Int32Array;
  decays: Float64Array;
}

/** What the sub-bands of one point share. */
export interface Setup {
  graph: Graph;
  point: NetworkPoint;
  /** By node. */
  probes: (PlacedProbe | null)[];
}

/** Power falls by e to the minus (wall × a group's loss factor + flat). */
export interface Attenuation {
  wall: number;
  flat: number;
}

export function attenuationOf(
  { length_m, conductivity_s_per_m, loss_db_per_m }: Omit<DuctStep, 'kind' | 'place'>,
  { permeability, conductivity_s_per_m: usual }: NetworkPoint,
  frequencyHz: number,
): Attenuation {
  const wall = { conductivity_s_per_m: conductivity_s_per_m ?? usual, permeability };
  return {
    wall: (2 * relativeSurfaceResistance(wall, frequencyHz) * length_m * frequencyHz) / SPEED_OF_LIGHT,
    flat: (loss_db_per_m * length_m * Math.LN10) / 10,
  };
}

/** The length inside a fitting or an obstacle counts as plain duct. */
export const plainDuct = (length_m: number): Omit<DuctStep, 'kind' | 'place'> => ({
  length_m,
  conductivity_s_per_m: null,
  loss_db_per_m: 0,
});

/** The share of what leaves a grille that an isotropic antenna hears. Close up, it is spread over the opening. */
export function grilleGain(
  { loss_db, room_distance_m }: GrilleStep,
  { section }: Edge,
  frequencyHz: number,
): number {
  const apertureM2 = (SPEED_OF_LIGHT / frequencyHz) ** 2 / (4 * Math.PI);
  const openingM2 = areaOf(boreOf(section, 'vertical'));
  return (
    (fromDecibels(-loss_db) * apertureM2) /
    Math.max(2 * Math.PI * room_distance_m ** 2, openingM2, 2 * apertureM2)
  );
}

export function systemOf(
  { graph, point, probes }: Setup,
  subBand: SubBand,
  fittings: FittingLibrary,
): System {
  const { frequencyHz, relativeWidth } = subBand;
  const { nodes, edges } = graph;
  const guides = edges.map(({ section, axis }) =>
    guideOf(boreInWavelengths(boreOf(section, axis), frequencyHz), relativeWidth),
  );
  const [nodeStarts, portStarts] = [new Int32Array(nodes.length + 1), new Int32Array(2 * edges.length)];
  let size = 0;
  const junctions: System['probes'] = {};
  const matrices = nodes.map((node, index): SparseMatrix => {
    for (const port of node.ports) {
      portStarts[port] = size;
      size += guides[edgeOfPort(port)].slowness.length;
    }
    nodeStarts[index + 1] = size;
    const isRolled = node.ports.map((port) => edges[edgeOfPort(port)].axis !== node.axis);
    const [guide, probe] = [guides[edgeOfPort(node.ports[0])], probes[index]];
    if (probe) return (junctions[index] = probeJunction(probe, guide, frequencyHz, isRolled[0])).matrix;
    if (!node.fitting || size === nodeStarts[index]) return screenOf(node, guide.slowness.length);
    return fittings.transferOf(keyOf(node.fitting, frequencyHz), isRolled);
  });

  const [feeders, decays] = [new Int32Array(size), new Float64Array(size)];
  edges.forEach(({ ducts, reachesM }, edge) => {
    const total = attenuationOf(plainDuct(reachesM[0] + reachesM[1]), point, frequencyHz);
    for (const duct of ducts) {
      const { wall, flat } = attenuationOf(duct, point, frequencyHz);
      total.wall += wall;
      total.flat += flat;
    }
    const { lossFactors } = guides[edge];
    const [near, far] = [portStarts[2 * edge], portStarts[farPort(2 * edge)]];
    for (let group = 0; group < lossFactors.length; group++) {
      feeders[near + group] = far + group;
      feeders[far + group] = near + group;
      decays[near + group] = decays[far + group] = Math.exp(-total.wall * lossFactors[group] - total.flat);
    }
  });
  return { subBand, guides, matrices, probes: junctions, nodeStarts, portStarts, feeders, decays };
}
