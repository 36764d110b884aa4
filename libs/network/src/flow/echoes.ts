/** When a pulse's energy reaches each listener. Early echoes get short steps, and later passes take longer ones. */
import { SPEED_OF_LIGHT } from '#waveguide';
import type { Graph } from '../graph/graph.js';
import type { Routes } from '../graph/routes.js';
import { heardBy, type Listener } from './listeners.js';
import type { Flow } from './steady.js';
import { Stepper } from './stepper.js';
import type { System } from './system.js';

/** One sub-band, solved for one transmitter. */
export interface Solved {
  system: System;
  routes: Routes;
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
const STEPS_A_PASS = 48;
const GROWTH = 4;
const MOST_STEPS = 2048;
const STEPS_A_ROUTE = 32;
/** What is still to come may be this many times the threshold, since it does not come all at once. */
const REST_ALLOWANCE = 4;

/** An echo takes at least a step, so steps much longer than the ducts would slow the echoes down. */
function longestStepS({ edges }: Graph, distancesM: number[]): number {
  const meanEdgeM = edges.reduce((sum, { lengthM }) => sum + lengthM, 0) / edges.length;
  return (
    distancesM.reduce((most, lengthM) => Math.max(most, lengthM / STEPS_A_ROUTE), meanEdgeM) / SPEED_OF_LIGHT
  );
}

/** The greatest energy within one resolution cell, which is about the peak of the windowed profile. */
function peakOf(energies: Float64Array, stepsACell: number): number {
  const width = Math.max(1, Math.round(stepsACell));
  let [sum, peak] = [0, 0];
  energies.forEach(
    (energy, step) => (peak = Math.max(peak, (sum += energy - (step < width ? 0 : energies[step - width])))),
  );
  return peak * Math.min(1, stepsACell);
}

/** Adds a sub-band's energies by listener and step, and returns the steps taken. It stops once each rest is under its floor. */
function runPass(
  graph: Graph,
  solved: Solved,
  stepS: number,
  energies: Float64Array[],
  floors: number[],
  stepsACell: number,
  threshold: number,
): number {
  const { system, routes, flow, listeners, gains } = solved;
  const { share } = system.subBand;
  const mostSteps = energies[0].length;
  const stepper = new Stepper(graph, system, routes, flow, stepS, mostSteps);
  const [rests, bounds] = [Float64Array.from(gains), Float64Array.from(floors)];
  for (let step = 0; step < mostSteps; step++) {
    stepper.advance();
    let isDone = true;
    for (let link = 0; link < listeners.length; link++) {
      const energy = Math.max(0, heardBy(listeners[link], stepper.arriving));
      energies[link][step] += share * energy;
      bounds[link] = Math.max(bounds[link], threshold * share * energy * Math.min(1, stepsACell));
      if ((rests[link] -= energy) > Math.max(bounds[link], 1e-5 * gains[link])) isDone = false;
    }
    if (isDone) return step + 1;
  }
  return mostSteps;
}

/** `threshold` is a share of the peak: the steps go on until nothing that is still to come can reach it. */
export function echoesOf(graph: Graph, bands: Solved[], bandwidthHz: number, threshold: number): Echoes[] {
  const gains = bands[0].gains.map((_, link) =>
    bands.reduce((sum, band) => sum + band.system.subBand.share * band.gains[link], 0),
  );
  const echoes = gains.map((rest): Echoes => ({ spans: [], rest, isComplete: rest === 0 }));
  const longestS = longestStepS(
    graph,
    bands.flatMap(({ routes }) => routes.distancesM[routes.order[routes.order.length - 1]]),
  );
  const floors = gains.map(() => 0);
  for (
    let stepS = 1 / (STEPS_A_RESOLUTION * bandwidthHz), doneS = -Infinity;
    !echoes.every(({ isComplete }) => isComplete);
  ) {
    const isLast = stepS * 2 > longestS;
    const stepsACell = 1 / (bandwidthHz * stepS);
    const energies = gains.map(() => new Float64Array(isLast ? MOST_STEPS : STEPS_A_PASS));
    const taken = bands.map((band) =>
      runPass(graph, band, stepS, energies, floors, stepsACell, REST_ALLOWANCE * threshold),
    );
    const steps = Math.max(...taken);
    echoes.forEach((found, link) => {
      const kept = energies[link].subarray(0, steps);
      floors[link] = Math.max(floors[link], REST_ALLOWANCE * threshold * peakOf(kept, stepsACell));
      let rest = gains[link];
      kept.forEach((energy, step) => {
        rest = Math.max(0, rest - energy);
        const toS = (step + 0.5) * stepS;
        if (toS <= doneS) return;
        const fromS = Math.max(toS - stepS, doneS);
        found.spans.push({ fromS, toS, energy: (energy * (toS - fromS)) / stepS });
      });
      found.rest = rest;
      found.isComplete = steps < energies[link].length || rest <= floors[link];
    });
    if (isLast) break;
    doneS = (steps - 0.5) * stepS;
    stepS = Math.min(stepS * GROWTH, longestS);
  }
  return echoes;
}
