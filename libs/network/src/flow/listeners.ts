import { edgeOfPort, type Graph } from '../graph/graph.js';
import { grilleGain, type System } from './system.js';

/** A receiver or a grille in one system: the share of each of its node's arriving states that it hears. */
export interface Listener {
  node: number;
  at: number;
  hears: Float64Array;
}

export function listenerAt({ nodes, edges }: Graph, system: System, node: number): Listener {
  const { step, ports } = nodes[node];
  const at = system.nodeStarts[node];
  if (step.kind !== 'grille') return { node, at, hears: system.probes[node].hears };
  const gain = grilleGain(step, edges[edgeOfPort(ports[0])], system.subBand.frequencyHz);
  return { node, at, hears: new Float64Array(system.nodeStarts[node + 1] - at).fill(gain) };
}

export function heardBy({ at, hears }: Listener, arriving: Float64Array): number {
  let power = 0;
  for (let state = 0; state < hears.length; state++) power += hears[state] * arriving[at + state];
  return power;
}
