/** A fitting's power transfer from its scattering matrix, which is lossless and reciprocal by construction. */
import { complexVector, type PolarisedMode, solveInPlace } from '#waveguide';
import { type Basis, basisOf, modesUpTo, sineOf, type Wave } from '../../waves/basis.js';
import type { Fitting } from '../fitting.js';
import { WAVENUMBER } from './element.js';
import { eliminate } from './elimination.js';
import { TUNE } from './grid.js';
import { type PortMatrix, portMatrixOf } from './port-matrix.js';

/** The modes below cutoff that reach furthest along a duct. The rest have died out at the port. */
function fadingModes({ bore, waves }: Basis): PolarisedMode[] {
  const liveCount = waves.length;
  for (let sine = TUNE.reach; ; sine *= 1.2) {
    const modes = modesUpTo(bore, sine);
    if (modes.length >= liveCount + TUNE.more || sine > 8) return modes.slice(liveCount);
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
    const reaction = reactionMatrix(portMatrix, bases, alike, hasNodeUp);
    const identity = reaction.map((_, at) => Number(at % (places.length + 1) === 0));
    // S = 2·(1 + jX)⁻¹ − 1, a column at a time.
    places.forEach((from, column) => {
      const out = complexVector(places.length);
      out.re[column] = 2;
      solveInPlace({ re: identity.slice(), im: reaction.slice() }, out);
      out.re[column] -= 1;
      places.forEach((to, row) => (transfer[to * waves.length + from] = out.re[row] ** 2 + out.im[row] ** 2));
    });
  }
  return transfer;
}
