// The figures of Nikitin et al. (2003) that docs/model.md compares with, one test for each row of its table.
import { describe, expect, it } from 'vitest';
import { describePoint, listModes } from '../src/index.js';
import { C, evaluate, optionsWith, peakOf, pointWith } from './support.js';

const INCH = 0.0254;
const modesOf = (diameter_m, frequencyHz) => listModes(pointWith({ diameter_m }), frequencyHz);
const modeAt = (name, frequencyHz, diameter_m = 0.305) =>
  modesOf(diameter_m, frequencyHz).find((mode) => mode.name === name);
const spreadNs = (point, mismatch = 'paper') =>
  evaluate(point, { frequency_points: 1601, mismatch }).rms_delay_spread_ns;

describe('Table I', () => {
  it.each([
    [6, 1152.9, 1154],
    [12, 576.4, 577],
    [18, 384.3, 385],
  ])('a %i in duct cuts off at %f MHz', (inches, modelMhz, paperMhz) => {
    const [lowest] = modesOf(inches * INCH, 2e9);
    expect(lowest.name).toBe('TE1,1');
    expect(lowest.cutoff_hz / 1e6).toBeCloseTo(modelMhz, 1);
    // The paper takes c as 3·10⁸ m/s.
    expect(Math.round((lowest.cutoff_hz * 300) / C)).toBe(paperMhz);
  });

  it.each([
    [6, [0, 5, 24]],
    [12, [2, 17, 91]],
    [18, [6, 40, 204]],
  ])('a %i in duct has %j modes', (inches, counts) => {
    expect([915e6, 2483.5e6, 5825e6].map((f) => modesOf(inches * INCH, f).length)).toEqual(counts);
  });

  it("has the paper's 197 if only n ≤ 20 count", () => {
    expect(modesOf(18 * INCH, 5825e6).filter(({ name }) => parseInt(name.slice(2)) <= 20)).toHaveLength(197);
  });
});

describe('the 30.5 cm duct at 2.5 GHz', () => {
  it.each([
    ['TE6,1', 0.116],
    ['TE5,1', 0.055],
    ['TE4,1', 0.035],
  ])('%s loses %f dB/m', (name, loss) => {
    expect(modeAt(name, 2.5e9).attenuation_db_per_m).toBeCloseTo(loss, 3);
  });

  it('is excited most in TE6,1, TE5,1 and TE4,1, and in TE0,m not at all', () => {
    const modes = modesOf(0.305, 2.5e9).sort((a, b) => b.resistance_ohm - a.resistance_ohm);
    expect(modes.slice(0, 3).map((mode) => `${mode.name} ${mode.resistance_ohm.toFixed(1)}`)).toEqual([
      'TE6,1 16.3',
      'TE5,1 8.5',
      'TE4,1 5.9',
    ]);
    expect(modes.filter(({ name }) => name.startsWith('TE0,')).map((mode) => mode.resistance_ohm)).toEqual([
      0, 0,
    ]);
  });
});

describe('the relative spread within a mode, eq. (5)', () => {
  const slowness = (name, f, diameter) => 1 / modeAt(name, f, diameter).group_velocity_m_per_s;
  const fromSlope = (name) =>
    ((slowness(name, 2.45e9 - 5e3) - slowness(name, 2.45e9 + 5e3)) * 1e4) / slowness(name, 2.45e9);
  const fromEdges = (name, diameter, stretch = 1) =>
    (slowness(name, 2.4e9 * stretch, diameter) - slowness(name, 2.5e9 * stretch, diameter)) /
    slowness(name, 2.45e9 * stretch, diameter);

  it('is 0.0024 for TE1,1', () => expect(fromSlope('TE1,1')).toBeCloseTo(0.0024, 4));

  it('is 0.455 for TE6,1 at mid-band, and 0.540 from the band edges', () => {
    expect(fromSlope('TE6,1')).toBeCloseTo(0.455, 3);
    expect(fromEdges('TE6,1')).toBeCloseTo(0.54, 3);
  });

  it("comes near the paper's 0.567 with 12 in and c = 3·10⁸ m/s", () => {
    expect(fromEdges('TE6,1', 12 * INCH, C / 3e8)).toBeCloseTo(0.565, 3);
  });
});

describe('the delay spread', () => {
  it('doubles when the ends of a 25 m duct are capped (Fig. 3)', () => {
    expect([0, -0.9].map((gamma) => Math.round(spreadNs({ gamma })))).toEqual([95, 191]);
  });

  it('rises, falls and rises again with distance (Fig. 4)', () => {
    const spreads = [5, 25, 100, 3000, 10_000].map((distance_m) => spreadNs({ distance_m }));
    expect(spreads.map((ns) => Number(ns.toFixed(ns < 10 ? 1 : 0)))).toEqual([18, 95, 262, 8.6, 24]);
  });
});

describe('the two mismatch forms', () => {
  it('agree closely with open ends', () => {
    expect(evaluate({}, { mismatch: 'two-port' }).path_gain_db).toBeCloseTo(evaluate({}).path_gain_db, 0);
  });

  it('part in a short capped duct, where only two-port stays passive', () => {
    const capped = { distance_m: 2.44, gamma: -0.9 };
    const { result, frequency_response } = describePoint(
      pointWith(capped),
      optionsWith({ frequency_points: 1601 }),
    );
    expect(peakOf(frequency_response)).toBeCloseTo(2.3, 1);
    expect(result.warnings).toEqual(['gain_above_unity']);
    expect([spreadNs(capped), spreadNs(capped, 'two-port')].map(Math.round)).toEqual([85, 25]);
  });
});
