import { describe, expect, it } from 'vitest';
import { listModes, parseModeName } from '../src/index.js';
import { besselJ } from '../src/math/bessel.js';
import { C, ductWith, expectRelative } from './support.js';

const ETA = 4e-7 * Math.PI * C;

describe('parseModeName', () => {
  it.each([
    ['te61', 'TE6,1'],
    ['TE6,1', 'TE6,1'],
    [' Tm_0, 1 ', 'TM0,1'],
    ['TE10', 'TE1,0'],
    ['TE10,01', 'TE10,1'],
  ])('reads %j as %s', (text, name) => expect(parseModeName(text)).toBe(name));

  it.each(['TE101', 'TE6', 'TEM', 'TE00', 'TM10', 'HE11', '', 'TE-1,1', 'TE1,1,1'])('refuses %j', (text) =>
    expect(parseModeName(text)).toBeNull(),
  );
});

describe('Bessel functions', () => {
  it.each([
    [0, 0.3],
    [1, 2.5],
    [7, 3.49],
    [40, 41.7],
    [3, 139.5],
    [150, 140.2],
  ])("J_%i(%f) equals Bessel's integral", (n, x) => {
    const terms = Array.from({ length: 512 }, (_, i) => (2 * Math.PI * i) / 512).map((t) =>
      Math.cos(n * t - x * Math.sin(t)),
    );
    expect(besselJ(n, x)).toBeCloseTo(terms.reduce((a, b) => a + b) / 512, 13);
  });
});

describe('listModes', () => {
  it('gives the textbook TE1,0 of a rectangular guide', () => {
    const [a, b, l, f] = [0.3, 0.1, 0.04, 0.7e9];
    const modes = listModes(ductWith({ width_m: a, height_m: b, probe_length_m: l }), f);
    const [k, u] = [(2 * Math.PI * f) / C, (C / (2 * a * f)) ** 2];
    const [q, surface] = [Math.sqrt(1 - u), Math.sqrt((Math.PI * f * 4e-7 * Math.PI) / 1e6)];
    expect(modes.map(({ name }) => name)).toEqual(['TE1,0']);
    expectRelative(modes[0].cutoff_hz, C / (2 * a), 1e-15);
    expectRelative(modes[0].group_velocity_m_per_s, C * q, 1e-14);
    expectRelative(
      modes[0].attenuation_db_per_m,
      (8.685889638 * surface * (1 + (2 * b * u) / a)) / (ETA * b * q),
      1e-9,
    );
    expectRelative(modes[0].resistance_ohm, (ETA * Math.tan((k * l) / 2) ** 2) / (a * b * q * k * k), 1e-12);
  });

  it('lists thousands of modes by cutoff, each once, and leaves smaller ducts as they were', () => {
    const before = listModes(ductWith(), 2.5e9);
    const modes = listModes(ductWith({ diameter_m: 2.2 }), 6e9);
    const cutoffs = modes.map((mode) => mode.cutoff_hz);
    // SciPy's jn_zeros and jnp_zeros give the same count.
    expect(new Set(modes.map(({ name }) => name)).size).toBe(4824);
    expect(cutoffs).toEqual(cutoffs.toSorted((x, y) => x - y));
    expect(listModes(ductWith(), 2.5e9)).toEqual(before);
  });

  it('lists the modes of a duct too small for the probe, with no resistance', () => {
    const modes = listModes(ductWith({ diameter_m: 0.06 }), 6e9);
    expect(modes.map((mode) => [mode.name, mode.resistance_ohm]).slice(0, 2)).toEqual([
      ['TE1,1', 0],
      ['TM0,1', 0],
    ]);
  });

  it('gives the wire more resistance than the sinusoid', () => {
    const total = (model) =>
      listModes(ductWith(), 2.45e9, model).reduce((sum, mode) => sum + mode.resistance_ohm, 0);
    expect(total('wire')).toBeGreaterThan(1.1 * total('sinusoidal'));
  });
});
