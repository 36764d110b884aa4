/** When a pulse's energy reaches each listener. Early echoes get short steps, and later passes take longer ones. */
import { greatest } from '#channel';
import { SPEED_OF_LIGHT } from '#waveguide';
import type { Graph } from '../graph/graph.js';
import { type Routes, routesFrom } from '../graph/routes.js';
import { lagsOf } from './lags.js';
import { record, type Recording, type Solved } from './recording.js';

/** Energy that arrives evenly over a span of time, counted from when light could first arrive. */
export interface Echo {
  fromS: number;
  toS: number;
  energy: number;
}

export interface Echoes {
  /** In order, and without gaps. */
  spans: Echo[];
  /** False if what was still to come when the steps ended may be enough to reach the threshold. */
  isComplete: boolean;
}

const STEPS_A_CELL = 4;
const STEPS_A_PASS = 64;
const GROWTH = 4;
const MOST_STEPS = 2048;
const STEPS_A_ROUTE = 96;

/** An echo takes at least a step, so steps much longer than the ducts would slow the echoes down. */
function longestStepS(graph: Graph): number {
  const meanEdgeM = graph.edges.reduce((sum, { lengthM }) => sum + lengthM, 0) / graph.edges.length;
  return Math.max(meanEdgeM, greatest(routesFrom(graph, 0).distances) / STEPS_A_ROUTE) / SPEED_OF_LIGHT;
}

/** The greatest energy within one cell of 1/B, which is about the peak of the windowed profile. */
function peakOf(energies: number[], stepsACell: number): number {
  const width = Math.max(1, Math.round(stepsACell));
  let [sum, peak] = [0, 0];
  for (let step = 0; step < energies.length; step++)
    peak = Math.max(peak, (sum += energies[step] - (step < width ? 0 : energies[step - width])));
  return peak * Math.min(1, stepsACell);
}

/** Appends the part of a pass that lies after the earlier ones. */
function splice(echoes: Echoes, energies: number[], firstStep: number, stepS: number): void {
  const doneS = echoes.spans.at(-1)?.toS ?? -Infinity;
  energies.forEach((energy, step) => {
    const toS = (step + 0.5 - firstStep) * stepS;
    const fromS = Math.max(toS - stepS, doneS);
    if (toS > doneS) echoes.spans.push({ fromS, toS, energy: (energy * (toS - fromS)) / stepS });
  });
}

/** `threshold` is a share of the peak: the steps go on until nothing that is still to come can reach it. */
export function echoesOf(
  graph: Graph,
  routes: Routes,
  bands: Solved[],
  bandwidthHz: number,
  threshold: number,
): Echoes[] {
  const gains = bands[0].gains.map((_, link) =>
    bands.reduce((sum, band) => sum + band.system.subBand.share * band.gains[link], 0),
  );
  const echoes = gains.map((gain): Echoes => ({ spans: [], isComplete: gain === 0 }));
  const floors = gains.map(() => 0);
  const firstS = 1 / (STEPS_A_CELL * bandwidthHz);
  // Ducts may all be of no length.
  const longestS = Math.max(longestStepS(graph), firstS / MOST_STEPS);
  let stepS = Math.min(firstS, longestS);
  for (
    let isLast = false;
    !isLast && echoes.some(({ isComplete }) => !isComplete);
    stepS = Math.min(stepS * GROWTH, longestS)
  ) {
    isLast = stepS * 2 > longestS;
    const stepsACell = 1 / (bandwidthHz * stepS);
    const lags = lagsOf(graph, routes, stepS * SPEED_OF_LIGHT);
    const firstSteps = bands[0].listeners.map(({ node }) => lags.firstSteps[node]);
    const recordings = [...gains.keys()]
      .filter((link) => !echoes[link].isComplete)
      .map((link): Recording => ({
        link,
        mostSteps: isLast ? MOST_STEPS : STEPS_A_PASS + Math.max(0, Math.round(firstSteps[link])),
        floor: floors[link],
        floorShare: threshold * Math.min(1, stepsACell),
        energies: [],
        rest: 0,
        isCutShort: false,
      }));
    for (const band of bands) record(graph, lags, band, recordings);
    for (const { link, mostSteps, energies, rest, isCutShort } of recordings) {
      const stepped = energies.slice(0, mostSteps);
      floors[link] = Math.max(floors[link], threshold * peakOf(stepped, stepsACell));
      const isComplete = (echoes[link].isComplete = !isCutShort || rest <= floors[link]);
      splice(echoes[link], isComplete || isLast ? energies : stepped, firstSteps[link], stepS);
    }
  }
  return echoes;
}
