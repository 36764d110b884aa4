/** When a pulse's energy reaches each listener. Early echoes get short steps, and later passes take longer ones. */
import { greatest } from '#channel';
import { SPEED_OF_LIGHT } from '#waveguide';
import type { Graph } from '../graph/graph.js';
import { type Routes, routesFrom } from '../graph/routes.js';
import { type Lags, lagsOf } from './lags.js';
import { heardBy, type Listener } from './listeners.js';
import type { Flow } from './steady.js';
import { Stepper } from './stepper.js';
import type { System } from './system.js';

/** One sub-band, solved for one transmitter. */
export interface Solved {
  system: System;
  flow: Flow;
  listeners: Listener[];
  /** By listener. */
  gains: number[];
}

/** Energy that arrives evenly over a span of time, counted from when light could first arrive. */
export interface Echo {
  fromS: number;
  toS: number;
  energy: number;
}

export interface Echoes {
  /** In order, and without gaps. */
  spans: Echo[];
  /** The energy that was still to come when the steps ended. */
  rest: number;
  /** False if that may be enough to reach the threshold. */
  isComplete: boolean;
}

const STEPS_A_RESOLUTION = 4;
const STEPS_A_PASS = 64;
const GROWTH = 4;
const MOST_STEPS = 2048;
const STEPS_A_ROUTE = 96;
/** What is still to come may be this many times the threshold, since it does not come all at once. */
const REST_ALLOWANCE = 4;
/** The steady flow does not give a link's total any more exactly than this. */
const LEAST_REST = 1e-5;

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

/** One link during one pass. It ends by its own measure, so that it does not depend on the other links. */
interface Recording {
  link: number;
  mostSteps: number;
  /** Energy that is still to come no longer matters below this, or below this share of any one step's. */
  floor: number;
  floorShare: number;
  /** By step, over all sub-bands. */
  energies: number[];
  isCutShort: boolean;
}

function record(graph: Graph, lags: Lags, band: Solved, recordings: Recording[]): void {
  const { system, flow, listeners, gains } = band;
  const { share } = system.subBand;
  let open = recordings
    .filter(({ link }) => gains[link] > 0)
    .map((recording) => ({
      recording,
      rest: gains[recording.link],
      floor: Math.max(recording.floor, LEAST_REST * gains[recording.link]),
      isDone: false,
    }));
  const mostSteps = open.reduce((most, { recording }) => Math.max(most, recording.mostSteps), 0);
  const stepper = new Stepper(graph, system, flow, lags, mostSteps);
  for (let step = 0; open.length > 0; step++) {
    stepper.advance();
    let hasEnded = false;
    for (const state of open) {
      const { recording } = state;
      const energy = Math.max(0, heardBy(listeners[recording.link], stepper.arriving));
      if (step === recording.energies.length) recording.energies.push(0);
      recording.energies[step] += share * energy;
      state.rest -= energy;
      state.floor = Math.max(state.floor, recording.floorShare * share * energy);
      if (state.rest > state.floor && step + 1 < recording.mostSteps) continue;
      recording.isCutShort ||= state.rest > state.floor;
      hasEnded = state.isDone = true;
    }
    if (hasEnded) open = open.filter(({ isDone }) => !isDone);
  }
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
  const echoes = gains.map((rest): Echoes => ({ spans: [], rest, isComplete: rest === 0 }));
  const floors = gains.map(() => 0);
  const longestS = longestStepS(graph);
  let stepS = 1 / (STEPS_A_RESOLUTION * bandwidthHz);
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
        floorShare: REST_ALLOWANCE * threshold * Math.min(1, stepsACell),
        energies: [],
        isCutShort: false,
      }));
    for (const band of bands) record(graph, lags, band, recordings);
    for (const { link, energies, isCutShort } of recordings) {
      floors[link] = Math.max(floors[link], REST_ALLOWANCE * threshold * peakOf(energies, stepsACell));
      splice(echoes[link], energies, firstSteps[link], stepS);
      echoes[link].rest = Math.max(
        0,
        energies.reduce((rest, energy) => rest - energy, gains[link]),
      );
      echoes[link].isComplete = !isCutShort || echoes[link].rest <= floors[link];
    }
  }
  return echoes;
}
