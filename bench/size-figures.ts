import { availableParallelism } from 'node:os';
import type { Deployment } from '../e2e/support/deployment.js';
import { waitFor } from '../e2e/support/wait.js';
import { timedSweep, warmUp, withDeployment } from './deployments.js';
import { peakMegabytes } from './memory.js';
import { heading, report, rounded } from './report.js';
import { STANDARD, withDistances } from './specs.js';

function peaks({ apis, workers }: Deployment): { API: number; worker: number } {
  return { API: peakMegabytes(apis[0]), worker: Math.max(...workers.map(peakMegabytes)) };
}

async function storageFigures(deployment: Deployment, largeId: string): Promise<void> {
  const [{ bytes }] = await deployment.sql<{ bytes: number }>(
    `SELECT pg_total_relation_size('internal.result')::float8 / count(*) AS bytes FROM internal.result`,
  );
  report('Storage a point, index included', bytes, ' bytes', '', { atMost: 250 });
  const startMs = performance.now();
  await deployment.client.delete(largeId);
  await waitFor(
    'the last row to go',
    async () => (await deployment.sql('SELECT FROM internal.sweep WHERE id = $1', [largeId])).length === 0,
  );
  report('Deleting 1.5 million rows', (performance.now() - startMs) / 1000, ' s');
}

export async function sizeFigures(): Promise<void> {
  heading('1.5 million points against 150,000');
  await withDeployment('postgres', availableParallelism(), async (deployment) => {
    await warmUp(deployment);
    // After one sweep in a fresh process, which is the stricter thing to compare with.
    const smallPeaks = peaks(deployment);
    const small = await timedSweep(deployment, STANDARD);
    const large = await timedSweep(deployment, withDistances(10_000));
    report(
      'Time a point',
      small.rate / large.rate,
      '×',
      `${rounded(1e6 / large.rate)} and ${rounded(1e6 / small.rate)} µs`,
      { atMost: 1.2 },
    );
    for (const [role, peak] of Object.entries(peaks(deployment)) as ['API' | 'worker', number][]) {
      report(
        `Peak memory, ${role}`,
        peak / smallPeaks[role],
        '×',
        `${rounded(peak)} and ${rounded(smallPeaks[role])} MB`,
        { atMost: 1.2 },
      );
    }
    await storageFigures(deployment, large.id);

    const startMs = performance.now();
    await deployment.client.submit(withDistances(66_667));
    report('Accepting ten million points', performance.now() - startMs, ' ms', '', { atMost: 1000 });
    const { rate } = await timedSweep(deployment, {
      name: 'small',
      grid: { distance: { from: 1, to: 100, count: 100 } },
    });
    report('A 100-point sweep behind those', 100 / rate, ' s');
  });
}
