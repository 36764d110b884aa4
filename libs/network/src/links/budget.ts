import type { Solved } from '../flow/recording.js';

import type { Graph } from '../graph/graph.js';
import type { Step } from '../layout.js';
import type { PowerBudget } from '../types.js';

const SINKS: Partial<Record<Step['kind'], keyof PowerBudget>> = {
  end: 'ends',
  grille: 'grilles',
  obstacle: 'obstacles',
  transmitter: 'probes',
  receiver: 'probes',
};

/** Each sink is summed by itself, so the total is 1 only because the flow conserves power. */
export function budgetOf({ nodes }: Graph, bands: Solved[], transmitter: number): PowerBudget {
  const budget: PowerBudget = { walls: 0, ends: 0, grilles: 0, obstacles: 0, probes: 0, reflected: 0 };
  for (const { system, flow } of bands) {
    const { share } = system.subBand;
    nodes.forEach(({ step }, node) => {
      let absorbed = 0;
      for (let state = system.nodeStarts[node]; state < system.nodeStarts[node + 1]; state++) {
        absorbed += flow.arriving[state] - flow.leaving[state];
        budget.walls += share * (1 - system.decays[state]) * flow.leaving[state];
      }
      if (node === transmitter) {
        const { mismatch, sends } = system.probes[node];
        absorbed += sends.reduce((sum, sent) => sum + sent, mismatch);
      }
      const sink = node === transmitter ? 'reflected' : SINKS[step.kind];
      if (sink) budget[sink] += share * Math.max(0, absorbed);
    });
  }
  return budget;
}
