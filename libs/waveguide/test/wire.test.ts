import { describe, expect, it } from 'vitest';
import { complexVector } from '../src/index.js';
import { wireProbe } from '../src/probes/wire.js';
import { C, ductWith } from './support.js';

describe('the wire probe', () => {
  it('has a current of 1 at the feed, and turns from capacitive to inductive near a quarter wave', () => {
    const reactanceOhm = (probe_length_m) => {
      const current = complexVector(7);
      const { im } = wireProbe(ductWith({ probe_length_m })).solve(2.45e9, current);
      expect(current.re[0]).toBeCloseTo(1, 12);
      expect(current.im[0]).toBeCloseTo(0, 12);
      return im;
    };
    const wavelengthM = C / 2.45e9;
    expect(reactanceOhm(0.22 * wavelengthM)).toBeLessThan(0);
    expect(reactanceOhm(0.25 * wavelengthM)).toBeGreaterThan(0);
  });

  it('has two real shapes that add up to its current, and to its impedance', () => {
    const [probe, current, shapes] = [wireProbe(ductWith()), complexVector(7), complexVector(7)];
    const impedance = probe.solve(2.45e9, current);
    const [first, cross, second] = probe.solveShapes(2.45e9, shapes);
    expect(shapes.re).toEqual(current.re);
    expect([...shapes.im]).toEqual([0, ...current.im.slice(1)]);
    expect(-2 * cross).toBeCloseTo(impedance.re, 10);
    expect(first - second).toBeCloseTo(impedance.im, 10);
  });

  it.each([1e-5, 1e-9, 1e-30])('keeps a second shape with a reactance at a length of %d m', (lengthM) => {
    const probe = wireProbe(ductWith({ probe_length_m: lengthM, probe_diameter_m: lengthM / 30 }));
    expect(probe.solveShapes(2.45e9, complexVector(7))[2]).toBeLessThan(-1e-30);
  });

  it('gives the same current at a frequency whatever the band around it', () => {
    const [wide, single] = [
      { band_start_hz: 0.5e9, band_stop_hz: 6e9 },
      { band_start_hz: 2e9, band_stop_hz: 2e9 },
    ].map((band) => wireProbe(ductWith(band)).solve(2e9, complexVector(7)));
    expect(wide.re).toBeCloseTo(single.re, 8);
    expect(wide.im).toBeCloseTo(single.im, 8);
  });
});
