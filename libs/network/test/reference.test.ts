import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mean, median, solve } from './support.js';

function errorsAgainst(file: string) {
  const lines = readFileSync(new URL(`reference/${file}`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  return lines.flatMap((line) => {
    const { layout, receivers } = JSON.parse(line);
    return solve(layout).map((link) => {
      const wanted = receivers[link.receiver];
      return {
        gainDb: Math.abs(Number(link.path_gain_db) - wanted.path_gain_db),
        spread: Math.abs(Number(link.rms_delay_spread_ns) / wanted.rms_delay_spread_ns - 1),
        scatterDb: Math.abs(Number(link.path_gain_sd_db) - wanted.gain_sd_db),
      };
    });
  });
}

describe('wave solutions of whole layouts', () => {
  it.each([
    ['layouts.jsonl', 76],
    ['other-sizes.jsonl', 94],
  ])('agrees with %s', { timeout: 240_000 }, (file, receivers) => {
    const errors = errorsAgainst(file);
    const gains = errors.map(({ gainDb }) => gainDb);
    expect(errors).toHaveLength(receivers);
    // Half of the goals of 1 dB and 3 dB, so that a loss of accuracy shows early.
    expect(Math.sqrt(mean(gains.map((gain) => gain ** 2)))).toBeLessThan(0.5);
    expect(Math.max(...gains)).toBeLessThan(1.5);
    expect(median(errors.map(({ spread }) => spread))).toBeLessThan(0.15);
    expect(median(errors.map(({ scatterDb }) => scatterDb))).toBeLessThan(0.5);
  });
});
