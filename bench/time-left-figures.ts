import type { Deployment } from '../e2e/support/deployment.js';
import { withDeployment } from './deployments.js';
import { heading, report, rounded } from './report.js';
import { type Spec, STANDARD, withDistances } from './specs.js';

/** Nearer to the end, the queue's own delays are as long as what is left. */
const LAST_SECONDS = 1;

const CASES: [name: string, spec: Spec][] = [
  ['Standard grid, on workers that have just started', STANDARD],
  ['Standard grid', STANDARD],
  ['Standard grid, real duct', { ...STANDARD, options: { physics: 'real duct' } }],
  [
    'Open ends alone at 8,000 distances, real duct',
    { name: 'open', grid: { ...withDistances(8000).grid, gamma: 0 }, options: { physics: 'real duct' } },
  ],
];

/** Time left over the time that was really left, at each reading from a tenth of the points or of the time on. */
async function timeLeftRatios(
  { client }: Deployment,
  spec: Spec,
): Promise<{ ratios: number[]; seconds: number }> {
  const readings: { atMs: number; share: number; secondsLeft: number }[] = [];
  const { id, created_at } = await client.submit(spec);
  const { finished_at } = await client.wait(id, ({ done_points, total_points, seconds_left }) => {
    if (seconds_left !== null)
      readings.push({ atMs: Date.now(), share: done_points / total_points, secondsLeft: seconds_left });
  });
  const endMs = Date.parse(finished_at as string);
  const seconds = (endMs - Date.parse(created_at)) / 1000;
  const ratios = readings.flatMap(({ atMs, share, secondsLeft }) => {
    const trulyLeft = (endMs - atMs) / 1000;
    return (share >= 0.1 || trulyLeft <= 0.9 * seconds) && trulyLeft >= LAST_SECONDS
      ? secondsLeft / trulyLeft
      : [];
  });
  if (ratios.length === 0) throw new Error(`The sweep ended after ${seconds} s, too soon for a reading`);
  return { ratios, seconds };
}

export async function timeLeftFigures(): Promise<void> {
  heading('Time left: the worst reading after a tenth of the work');
  await withDeployment('postgres', 2, async (deployment) => {
    for (const [name, spec] of CASES) {
      const { ratios, seconds } = await timeLeftRatios(deployment, spec);
      const [least, greatest] = [Math.min(...ratios), Math.max(...ratios)];
      const from = `${rounded(least)} to ${rounded(greatest)} times the truth, in a sweep of ${rounded(seconds)} s`;
      report(name, Math.max(greatest, 1 / least), '×', from, { atMost: 2 });
    }
  });
}
