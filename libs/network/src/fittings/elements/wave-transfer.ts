/** A fitting's power transfer from its scattering matrix, which is lossless and reciprocal by construction. */
import type { PolarisedMode } from '#waveguide';
import { type Basis, basisOf, modesUpTo, sineOf, type Wave } from '../../waves/basis.js';
import type { Fitting } from '../fitting.js';
import { WAVENUMBER } from './element.js';
import { eliminate } from './elimination.js';
import { type PortMatrix, portMatrixOf } from './port-matrix.js';

const FADING_UP_TO_SINE = 1.5;
const LEAST_FADING_MODES = 8;

/** The modes below cutoff that reach furthest along a duct. The rest have died out at the port. */
function fadingModes({ bore, waves }: Basis): PolarisedMode[] {
  const liveCount = waves.length;
  for (let sine = FADING_UP_TO_SINE; ; sine *= 1.2) {
    const modes = modesUpTo(bore, sine);
    if (modes.length >= liveCount + LEAST_FADING_MODES || sine > 8) return modes.slice(liveCount);
  }
}

/** A mode's wave impedance over η if it travels, and its reactance if it fades. */
function impedanceOf(mode: PolarisedMode): number {
  const q = Math.max(1e-6, Math.sqrt(Math.abs(1 - sineOf(mode) ** 2)));
  return mode.mode.kind === 'TE' ? 1 / q : sineOf(mode) < 1 ? q : -q;
}

/** X in (1 + jX)·out = (1 − jX)·in, between the given waves of each port. */
function reactionMatrix(
  portMatrix: PortMatrix,
  bases: Basis[],
  wavesByPort: Wave[][],
  hasNodeUp: boolean,
): Float64Array {
  const live = wavesByPort.map((waves) => [
    ...new Set(waves.flatMap(({ parts }) => parts.map(({ mode }) => mode))),
  ]);
  const fading = bases.map((basis) => fadingModes(basis).filter((mode) => mode.hasNodeUp === hasNodeUp));
  const byPort = live.map((modes, port) => [...modes, ...fading[port]]);
  const whole = portMatrix(byPort, hasNodeUp);
  const modes = byPort.flatMap((ofPort, port) => ofPort.map((mode) => ({ port, mode })));
  const isLive = (index: number): boolean => live[modes[index].port].includes(modes[index].mode);
  const order = [...modes.keys()].sort((a, b) => Number(isLive(a)) - Number(isLive(b)));
  const [size, fadingCount] = [order.length, fading.flat().length];
  const matrix = whole.map((_, at) => whole[order[Math.floor(at / size)] * size + order[at % size]]);
  for (let row = 0; row < fadingCount; row++)
    matrix[row * size + row] += 1 / (WAVENUMBER * impedanceOf(modes[order[row]].mode));
  eliminate(matrix, size, fadingCount);

  const blends = wavesByPort.flatMap((waves, port) =>
    waves.map(({ parts }) =>
      parts.map(({ mode, weight }) => ({
        row: order.findIndex((index) => modes[index].port === port && modes[index].mode === mode),
        weight: weight * Math.sqrt(impedanceOf(mode)),
      })),
    ),
  );
  return new Float64Array(blends.length ** 2).map((_, at) => {
    let sum = 0;
    for (const a of blends[Math.floor(at / blends.length)])
      for (const b of blends[at % blends.length])
        sum += a.weight * b.weight * matrix[Math.max(a.row, b.row) * size + Math.min(a.row, b.row)];
    return -WAVENUMBER * sum;
  });
}

/** A·B for two symmetric matrices. */
function product(a: Float64Array, b: Float64Array, size: number): Float64Array {
  return a.map((_, at) => {
    const [row, column] = [at - (at % size), (at % size) * size];
    let sum = 0;
    for (let index = 0; index < size; index++) sum += a[row + index] * b[column + index];
    return sum;
  });
}

/** |S|² for S = 2·(1 − jX)·(1 + X²)⁻¹ − 1. */
function scatteredPowers(reaction: Float64Array, size: number): Float64Array {
  const square = product(reaction, reaction, size);
  // Eliminating A from [A 1; 1 0] leaves −A⁻¹.
  const bordered = new Float64Array(4 * size * size);
  for (let row = 0; row < size; row++) {
    bordered.set(square.subarray(row * size, (row + 1) * size), row * 2 * size);
    bordered[row * 2 * size + row] += 1;
    bordered[(size + row) * 2 * size + row] = 1;
  }
  eliminate(bordered, 2 * size, size);
  const inverse = square.map((_, at) => {
    const [row, column] = [size + Math.floor(at / size), size + (at % size)];
    return -bordered[Math.max(row, column) * 2 * size + Math.min(row, column)];
  });
  return product(reaction, inverse, size).map(
    (imaginary, at) => (2 * inverse[at] - Number(at % (size + 1) === 0)) ** 2 + 4 * imaginary ** 2,
  );
}

/** |S|² between all the waves of all the ports, by rows. */
export function waveTransfer(fitting: Fitting): Float64Array {
  const bases = fitting.bores.map(basisOf);
  const waves = bases.flatMap((basis) => basis.waves);
  const transfer = new Float64Array(waves.length ** 2);
  const portMatrix = portMatrixOf(fitting);
  // The fitting is symmetric about z = 0, so it never mixes the two symmetries.
  for (const hasNodeUp of [true, false]) {
    const places = [...waves.keys()].filter((index) => waves[index].hasNodeUp === hasNodeUp);
    if (places.length === 0) continue;
    const alike = bases.map((basis) => basis.waves.filter((wave) => wave.hasNodeUp === hasNodeUp));
    const powers = scatteredPowers(reactionMatrix(portMatrix, bases, alike, hasNodeUp), places.length);
    places.forEach((to, row) =>
      places.forEach(
        (from, column) => (transfer[to * waves.length + from] = powers[row * places.length + column]),
      ),
    );
  }
  return transfer;
}
