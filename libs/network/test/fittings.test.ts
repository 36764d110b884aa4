import { describe, expect, it } from 'vitest';
import { SPEED_OF_LIGHT } from '#waveguide';
import { waveTransfer } from '../src/fittings/elements/wave-transfer.js';
import type { Bore, Fitting } from '../src/fittings/fitting.js';
import { balance, groupSizesOf, packFlux, symmetrised, unpackFlux } from '../src/fittings/flux.js';
import { fittingOfKey, keyOf } from '../src/fittings/key.js';
import { rayTransfer } from '../src/fittings/rays/ray-transfer.js';
import { basisOf } from '../src/waves/basis.js';
import { sum } from './support.js';

/** In wavelengths. The round one has no wave at the edge of cutoff, which any change of shape would reflect. */
const ROUND: Bore = [1.9];
const FLAT: Bore = [2.3, 1.4];
const SMALL: Bore = [1.5];

/** The share of the inlet's power that leaves by each port, when all of its waves bring the same. */
function sharesOf(fitting: Fitting, flux: Float64Array) {
  const counts = fitting.bores.map((bore) => basisOf(bore).groups.length);
  const size = sum(counts);
  return counts.map((count, port) => {
    const first = sum(counts.slice(0, port));
    const rows = Array.from({ length: counts[0] }, (_, row) =>
      sum(flux.subarray(row * size + first, row * size + first + count)),
    );
    return sum(rows) / counts[0];
  });
}

/** Shapes that the wave solutions of whole layouts do not have. */
const SHAPES: [string, Fitting][] = [
  ['a wye', { kind: 'tee', bores: [ROUND, ROUND, ROUND], angle: Math.PI / 4 }],
  ['a slanted take-off', { kind: 'tee', bores: [FLAT, FLAT, SMALL], angle: Math.PI / 3 }],
  ['a bend of 45°', { kind: 'elbow', bores: [ROUND, ROUND], angle: Math.PI / 4, radius: 1.9 }],
  ['a mitre of 60°', { kind: 'elbow', bores: [FLAT, FLAT], angle: Math.PI / 3, radius: 0 }],
  ['a return bend', { kind: 'elbow', bores: [SMALL, SMALL], angle: Math.PI, radius: 1.2 }],
  ['a split into unequal arms', { kind: 'split', bores: [ROUND, ROUND, SMALL] }],
  ['a change from flat to round', { kind: 'reducer', bores: [FLAT, SMALL], length: 2 }],
  ['an abrupt step', { kind: 'reducer', bores: [ROUND, SMALL], length: 0 }],
];

describe.each(SHAPES)('%s', (_, given) => {
  it('is lossless and symmetric by waves, and shares its power out much as rays do', () => {
    // Waves follow each size's own resonances, and rays only their mean.
    const misses = [1, 0.85].map((scale) => {
      const { fitting } = keyOf(given, scale * SPEED_OF_LIGHT);
      const [byWaves, byRays] = [waveTransfer(fitting), rayTransfer(fitting)];
      const sizes = groupSizesOf(fitting);
      sizes.forEach((_, row) =>
        expect(sum(byWaves.subarray(row * sizes.length, (row + 1) * sizes.length))).toBeCloseTo(1, 6),
      );
      // An elbow's two ports are alike, though only one lies square to the grid.
      const lopsided = symmetrised(byWaves, fitting).map((value, at) => Math.abs(value - byWaves[at]));
      expect(sum(lopsided) / sizes.length).toBeLessThan(0.02);
      balance(byRays, sizes);
      const wanted = sharesOf(fitting, byRays);
      return sharesOf(fitting, byWaves).map((share, port) => share - wanted[port]);
    });
    misses[0].forEach((miss, port) => expect(Math.abs(miss + misses[1][port]) / 2).toBeLessThan(0.1));
  });
});

describe('waves', () => {
  it('pass unchanged through a reducer between equal ducts', () => {
    const flux = waveTransfer({ kind: 'reducer', bores: [ROUND, ROUND], length: 1 });
    const count = basisOf(ROUND).waves.length;
    for (let wave = 0; wave < count; wave++)
      expect(flux[wave * 2 * count + count + wave]).toBeGreaterThan(0.99);
  });
});

describe('a stored fitting', () => {
  const fitting: Fitting = { kind: 'tee', bores: [[0.1], [0.1], [0.09, 0.05]], angle: 1 };

  it('is rebuilt from its key alone', () => {
    const keyed = keyOf(fitting, 2.45e9);
    expect(fittingOfKey(keyed.key)).toEqual(keyed.fitting);
    expect(() => fittingOfKey(`9${keyed.key}`)).toThrow(/not a fitting's key/);
  });

  it('comes back from its bytes, and is refused if they are cut short', () => {
    const keyed = keyOf(fitting, 2.45e9).fitting;
    const [flux, sizes] = [waveTransfer(keyed), groupSizesOf(keyed)];
    const bytes = packFlux(flux, sizes.length);
    unpackFlux(bytes, sizes).forEach((value, at) => expect(value).toBeCloseTo(flux[at], 6));
    expect(() => unpackFlux(bytes.subarray(0, -4), sizes)).toThrow(/not of its size/);
  });
});
