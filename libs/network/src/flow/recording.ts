import type { Graph } from '../graph/graph.js';
import type { Lags } from './lags.js';
import { heardBy, type Listener } from './listeners.js';
import type { Flow } from './steady.js';
import { stepperOf } from './stepper.js';
import type { System } from './system.js';

/** One sub-band, solved for one transmitter. */
export interface Solved {
  system: System;
  flow: Flow;
  listeners: Listener[];
  /** By listener. */
  gains: number[];
}

/** One link during one pass. It ends by its own measure, so that it does not depend on the other links. */
export interface Recording {
  link: number;
  mostSteps: number;
  /** Energy that is still to come no longer matters below this, or below this share of any one step's. */
  floor: number;
  floorShare: number;
  /** By step, over all sub-bands. Past a sub-band's last step, its rest is taken to decay exponentially. */
  energies: number[];
  rest: number;
  isCutShort: boolean;
}

/** The steady flow does not give a link's total any more exactly than this. */
const LEAST_REST = 1e-5;

const DECAYS_KEPT = 3;

function add({ energies }: Recording, step: number, energy: number): void {
  if (step === energies.length) energies.push(energy);
  else energies[step] += energy;
}

function addTail(recording: Recording, firstStep: number, rest: number, lastEnergy: number): void {
  if (!(rest > 0)) return;
  const decaySteps = 1 + Math.min(rest / lastEnergy, 2 * firstStep);
  for (let step = firstStep, left = rest; step < firstStep + DECAYS_KEPT * decaySteps; step++) {
    add(recording, step, left / decaySteps);
    left -= left / decaySteps;
  }
  recording.rest += rest;
}

/** Steps through one sub-band until each recording has ended, and adds what its listener hears. */
export function record(graph: Graph, lags: Lags, band: Solved, recordings: Recording[]): void {
  const { system, flow, listeners, gains } = band;
  const { share } = system.subBand;
  let open = recordings
    .filter(({ link }) => gains[link] > 0)
    .map((recording) => {
      const gain = gains[recording.link];
      return { recording, rest: gain, floor: Math.max(recording.floor, LEAST_REST * gain), isDone: false };
    });
  const mostSteps = open.reduce((most, { recording }) => Math.max(most, recording.mostSteps), 0);
  const stepper = stepperOf(graph, system, flow, lags, mostSteps);
  for (let step = 0; open.length > 0; step++) {
    stepper.advance(step);
    let hasEnded = false;
    for (const state of open) {
      const { recording } = state;
      const energy = Math.max(0, heardBy(listeners[recording.link], stepper.arriving));
      add(recording, step, share * energy);
      state.rest -= energy;

      state.floor = Math.max(state.floor, recording.floorShare * share * energy);
      if (state.rest > state.floor && step + 1 < recording.mostSteps) continue;
      addTail(recording, step + 1, share * state.rest, share * energy);
      recording.isCutShort ||= state.rest > state.floor;
      hasEnded = state.isDone = true;
    }
    if (hasEnded) open = open.filter(({ isDone }) => !isDone);
  }
}
