/** The two measured facts of Nikitin et al. (2003), section VI, in their duct of 12 in. */
import { describe, expect, it } from 'vitest';
import { mean, solve } from './support.js';

const DIAMETER_M = 0.3048;

function spreadNs(fitting: object, gamma: number, legM: number) {
  const run = [
    { end: gamma },
    { duct: 0.3 },
    { transmitter: 'ap' },
    { duct: legM },
    fitting,
    { duct: legM },
    { receiver: 'rx' },
    { duct: 0.3 },
    { end: gamma },
  ];
  return Number(solve({ diameter: DIAMETER_M, run }, { probe_length_m: 0.035 })[0].rms_delay_spread_ns);
}

/** By how much a fitting changes the spread, as a mean over open and closed ends and the measured distances. */
function change(fittingWith: (gamma: number) => object) {
  const straight = { duct: (Math.PI / 2) * DIAMETER_M };
  const cases = [0, -0.9].flatMap((gamma) => [3, 5, 7.5].map((legM) => [gamma, legM]));
  return mean(
    cases.map(([gamma, legM]) =>
      Math.abs(spreadNs(fittingWith(gamma), gamma, legM) / spreadNs(straight, gamma, legM) - 1),
    ),
  );
}

const bend = () => ({ elbow: { turn: 'left', radius: 1.5 * DIAMETER_M } });
const junction = (angle: number) => (gamma: number) => ({
  tee: { side: 'left', angle, run: [{ duct: 3 }, { end: gamma }] },
});

describe("the paper's measurements", { timeout: 240_000 }, () => {
  it('a smooth round bend leaves the delay spread almost as in a straight duct', () => {
    expect(change(bend)).toBeLessThan(0.1);
  });

  it.each([90, 45])('a junction at %i° changes it more', (angle) => {
    expect(change(junction(angle))).toBeGreaterThan(3 * change(bend));
  });
});
