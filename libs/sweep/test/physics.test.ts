import { describe, expect, it } from 'vitest';
import { WARNINGS } from '#channel';
import { changeAfter } from '#model';
import { explainWarning, MAX_FREQUENCY_POINTS, MODELS, physicsOf, resolvePoint, STRAIGHT_DUCT } from '#sweep';
import { errorOf, resolve } from './support.js';

const specWith = (options) => resolve({ grid: { distance: 1 }, options });
const EVERY_PAIR = ['paper', 'two-port'].flatMap((mismatch) =>
  ['sinusoidal', 'wire'].map((probe_model) => ({ mismatch, probe_model })),
);

describe('the choice of physics', () => {
  it.each(['real duct', 'Real-Duct', 'real'])('%s is a wire probe with two-port mismatch', (physics) => {
    const named = specWith({ mismatch: 'two-port', probe_model: 'wire' });
    expect(specWith({ physics })).toEqual(named);
    expect(resolvePoint({ point: { distance: 1 }, options: { physics } }).options).toEqual(named.options);
    expect(physicsOf(named.options)).toBe('real duct');
  });

  it.each(['as in the paper', 'paper'])('%s is what a spec gets that names none', (physics) => {
    expect(specWith({ physics })).toEqual(specWith({}));
    expect(specWith({}).options).toMatchObject({ mismatch: 'paper', probe_model: 'sinusoidal' });
  });

  it('gives way to an option that the spec sets itself', () => {
    const { options } = specWith({ physics: 'real duct', probe_model: 'sinusoidal' });
    expect(options).toMatchObject({ mismatch: 'two-port', probe_model: 'sinusoidal' });
    expect(physicsOf(options)).toBeUndefined();
  });

  it('names the choices after a wrong one', () => {
    expect(errorOf(() => specWith({ physics: 'exact' })).message).toMatch(
      /options\.physics: .*real duct, as in the paper/,
    );
  });
});

describe("a warning's advice", () => {
  const adviceOn = (warning, options, measurement = null) =>
    explainWarning(warning, { options: specWith(options).options, measurement }).slice(
      explainWarning(warning).length,
    );

  it.each(EVERY_PAIR)('never names a setting that is in force: %o', (pair) => {
    for (const frequency_points of ['auto', 101, MAX_FREQUENCY_POINTS]) {
      // Only the sinusoid resonates.
      for (const warning of WARNINGS.filter(
        (name) => name !== 'probe_resonant' || pair.probe_model !== 'wire',
      )) {
        const advice = adviceOn(warning, { ...pair, frequency_points });
        for (const [key, value] of Object.entries(pair)) expect(advice).not.toContain(`${key}: ${value}`);
        if (frequency_points === 'auto') expect(advice).not.toContain('auto');
        if (frequency_points === MAX_FREQUENCY_POINTS) expect(advice).not.toContain('frequency_points');
      }
    }
  });

  it('names what would help', () => {
    expect(adviceOn('gain_above_unity', {})).toContain('mismatch: two-port');
    expect(adviceOn('gain_above_unity', { physics: 'real duct' })).toContain('recompute');
    expect(adviceOn('aliased', { frequency_points: 101 })).toContain('auto');
    expect(adviceOn('aliased', { frequency_points: 101 }, 'id')).toContain('measure at more frequencies');
  });
});

describe('model versions', () => {
  it.each(MODELS)('$name has one change for each version after the first', ({ version, changes }) => {
    expect([1, ...changes.map((change) => change.version)]).toEqual(
      Array.from({ length: version }, (_, index) => index + 1),
    );
  });

  it('version 2 affects the real-duct settings alone', () => {
    expect(EVERY_PAIR.filter((pair) => STRAIGHT_DUCT.changes[0].affects(specWith(pair)))).toEqual([
      { mismatch: 'two-port', probe_model: 'wire' },
    ]);
    expect(changeAfter(STRAIGHT_DUCT, 1, specWith({ physics: 'real duct' })).version).toBe(2);
  });
});
