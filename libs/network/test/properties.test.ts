import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FittingLibrary, computeFitting, fittingsNeeded, type LinkResult, solveNetwork } from '#network';
import { anyLayout, anyProbeModel, rewritten } from './arbitraries.js';
import { between, detail, layoutOf, OPTIONS, POINT, solve, stop, sum, type Written } from './support.js';

/** Ducts with hundreds of waves, which go in groups, and whose fittings come from rays. */
const LARGE: Written = between(
  { width: 0.9, height: 0.7 },
  { duct: 3 },
  { tee: { side: 'up', diameter: 0.4, run: [{ duct: 2 }, ...stop('branch')] } },
  { duct: 2 },
  { elbow: { turn: 'left', radius: 0 } },
  { duct: 4 },
);

function forLayouts(check: (written: Written, probe_model: 'wire' | 'sinusoidal') => void) {
  fc.assert(fc.property(anyLayout, anyProbeModel, check), {
    seed: 2003,
    numRuns: 40,
    endOnFailure: true,
    examples: [[LARGE, 'wire']],
  });
}

const swapping = (pairs: Record<string, string>) => (item: unknown) =>
  (typeof item === 'string' && pairs[item]) || item;

function expectSame(actual: LinkResult[], wanted: LinkResult[], timeScale = 1) {
  expect(actual).toHaveLength(wanted.length);
  for (const link of wanted) {
    const twin = actual.find(
      ({ transmitter, receiver }) => transmitter === link.transmitter && receiver === link.receiver,
    );
    expect(twin?.status).toBe(link.status);
    if (link.status !== 'ok') continue;
    expect(twin?.path_gain_db).toBeCloseTo(Number(link.path_gain_db), 4);
    expect(twin?.path_gain_sd_db).toBeCloseTo(Number(link.path_gain_sd_db), 2);
    expect(Number(twin?.rms_delay_spread_ns) / timeScale).toBeCloseTo(Number(link.rms_delay_spread_ns), 2);
  }
}

describe('any layout', { timeout: 240_000 }, () => {
  it('accounts for all of the power, and gains none', () =>
    forLayouts((written, probe_model) => {
      const { transmitters, links } = detail(written, { probe_model });
      for (const { name, budget } of transmitters) {
        expect(Math.min(...Object.values(budget))).toBeGreaterThanOrEqual(0);
        expect(sum(Object.values(budget))).toBeCloseTo(1, 5);
        const heard = links.filter(({ transmitter, status }) => transmitter === name && status === 'ok');
        expect(sum(heard.map((link) => 10 ** (Number(link.path_gain_db) / 10)))).toBeLessThanOrEqual(
          budget.probes + budget.grilles + 1e-6,
        );
      }
    }));

  it('gives the same link when transmitters and receivers change places', () =>
    forLayouts((written, probe_model) => {
      const forth = solve(written, { probe_model });
      const back = solve(rewritten(written, swapping({ transmitter: 'receiver', receiver: 'transmitter' })), {
        probe_model,
      });
      const pairs = back.flatMap((link) =>
        forth
          .filter(
            ({ transmitter, receiver }) => transmitter === link.receiver && receiver === link.transmitter,
          )
          .map((twin) => [link, twin]),
      );
      expect(pairs.length).toBeGreaterThan(0);
      for (const [link, twin] of pairs) {
        expect(link.path_gain_db).toBeCloseTo(Number(twin.path_gain_db), 4);
        expect(link.path_gain_sd_db).toBeCloseTo(Number(twin.path_gain_sd_db), 2);
        expect(link.rms_delay_spread_ns).toBeCloseTo(Number(twin.rms_delay_spread_ns), 2);
        expect(link.mean_delay_ns).toBeCloseTo(Number(twin.mean_delay_ns), 2);
      }
    }));

  it('is the same in a mirror', () =>
    forLayouts((written, probe_model) => {
      const wanted = solve(written, { probe_model });
      expectSame(
        solve(rewritten(written, swapping({ left: 'right', right: 'left' })), { probe_model }),
        wanted,
      );
      const upended = swapping({ up: 'down', down: 'up', top: 'bottom', bottom: 'top' });
      expectSame(solve(rewritten(written, upended), { probe_model }), wanted);
    }));

  it('is the same when rolled with its probes', () =>
    forLayouts((written, probe_model) => {
      const turns = swapping({
        left: 'up',
        up: 'right',
        right: 'down',
        down: 'left',
        width: 'height',
        height: 'width',
      });
      const walls = swapping({ left: 'top', top: 'right', right: 'bottom', bottom: 'left' });
      const rolled = rewritten(written, (item, key) =>
        key === 'transmitter' || key === 'receiver'
          ? { name: item, wall: 'right' }
          : (key === 'wall' ? walls : turns)(item),
      );
      expectSame(solve(rolled, { probe_model }), solve(written, { probe_model }));
    }));

  it('is the same when scaled with the wavelength', () =>
    forLayouts((written, probe_model) => {
      const scale = 2.7;
      const lengths = ['duct', 'diameter', 'width', 'height', 'radius', 'length'];
      const larger = rewritten(written, (item, key) =>
        key === 'grille'
          ? { name: item, room_distance_m: 2 * scale }
          : lengths.includes(key)
            ? Number(item) * scale
            : item,
      );
      const scaled = solve(larger, {
        probe_model,
        band_start_hz: POINT.band_start_hz / scale,
        band_stop_hz: POINT.band_stop_hz / scale,
        probe_length_m: POINT.probe_length_m * scale,
        probe_diameter_m: POINT.probe_diameter_m * scale,
        conductivity_s_per_m: POINT.conductivity_s_per_m / scale,
      });
      expectSame(scaled, solve(written, { probe_model }), scale);
    }));
});

describe('fittings from elsewhere', () => {
  it('give the same rows bit for bit, and are all that a point needs', () => {
    for (const written of fc.sample(anyLayout, { seed: 4, numRuns: 2 })) {
      const layout = layoutOf(written);
      const asked = new Set<string>();
      const library = new (class extends FittingLibrary {
        override transferOf(...args: Parameters<FittingLibrary['transferOf']>) {
          asked.add(args[0].key);
          return super.transferOf(...args);
        }
      })();
      const keys = fittingsNeeded(layout, POINT);
      for (const key of keys.toReversed()) library.add(key, computeFitting(key));
      expect(solveNetwork(layout, POINT, OPTIONS, library)).toEqual(solve(written));
      expect([...asked].sort()).toEqual(keys.sort());
    }
  });
});
