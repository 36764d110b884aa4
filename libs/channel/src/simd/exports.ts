// What assembly/index.ts exports. Each is documented where it is defined. Addresses and strides are in bytes.
import type { WithMemory } from './wasm-module.js';

export const CONSTANT_NAMES = [
  'BLOCK_SAMPLES',
  'CURRENT',
  'ECHO_SUMS',
  'END_ROW',
  'FREQUENCY',
  'IMPEDANCE',
  'INVERSE_GAMMAS',
  'MAX_GAMMAS',
  'OPEN_SUMS',
  'PLANE',
  'PROBE_IMPEDANCE',
  'READY',
  'RESULTS',
  'ROOT_FREQUENCY',
  'SHAPE_REACTANCES',
  'SUM_ROW',
  'TO_DISCARD',
  'TO_KEEP',
  'Z11',
  'Z21',
  'Z22',
] as const;

export type Constants = Record<(typeof CONSTANT_NAMES)[number], number>;

export interface Exports extends WithMemory, Record<keyof Constants, { value: number }> {
  setDuct(
    records: number,
    modes: number,
    terms: number,
    isComplex: boolean,
    leastLoss: number,
    powers: number,
  ): void;
  setLayout(distanceM: number, txEndM: number, rxEndM: number, isTwoPort: boolean, hasShapes: boolean): void;
  sumModes(
    samples: number,
    count: number,
    gammas: number,
    rows: number,
    rowState: number,
    ends: number,
    endState: number,
  ): void;
  setPort(samples: number, count: number, portOhm: number, reactanceOhm: number): void;
  loadProbes(gamma: number, count: number): void;
  storeResponse(gamma: number, count: number, re: number, im: number, stride: number): void;
  fillTwiddles(base: number, length: number): void;
  powerProfile(re: number, im: number, count: number, size: number, work: number, powers: number): number;
  applyWindow(values: number, window: number, count: number, out: number): void;
  measureGains(re: number, im: number, count: number, gains: number): void;
  measureDelays(powers: number, size: number, rotation: number, floor: number, work: number): void;
  sumLogGains(gains: number, count: number, snr: number, greatest: number): number;
  correlationLag(
    powers: number,
    stride: number,
    size: number,
    gains: number,
    count: number,
    totalGain: number,
    lastLag: number,
    level: number,
    work: number,
  ): number;
}
