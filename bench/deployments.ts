import { cpus } from 'node:os';
import type { Sweep } from '#client';
import { Deployment } from '../e2e/support/deployment.js';
import type { Backend } from '../e2e/support/services.js';
import { waitFor } from '../e2e/support/wait.js';
import { type Spec, STANDARD } from './specs.js';

/** PostgreSQL, the queue, an API and worker processes of one thread each, all on this machine. */
export async function withDeployment<T>(
  backend: Backend,
  workers: number,
  work: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  const deployment = await Deployment.start({ backend, workers });
  try {
    return await work(deployment);
  } finally {
    await deployment.dispose();
  }
}

/** Even at rest a deployment's processes poll, and would take time from whatever it is compared with. */
export async function whileFrozen<T>(deployment: Deployment, work: () => Promise<T>): Promise<T> {
  const workers = deployment.workers.length;
  for (const { child } of deployment.processes) child.kill('SIGSTOP');
  try {
    return await work();
  } finally {
    await deployment.restore(workers);
    await waitFor(
      'the workers to report',
      async () => (await deployment.client.estimate(STANDARD)).live_workers === workers,
    );
  }
}

const machineBusyMs = (): number =>
  cpus().reduce((sum, { times: { user, nice, sys, irq } }) => sum + user + nice + sys + irq, 0);

export interface Timing {
  /** Points a second, from just before the request is sent to the commit of the last row. */
  rate: number;
  /** Over the whole machine. */
  busyCores: number;
}

export async function timedSweep(deployment: Deployment, spec: Spec): Promise<Sweep & Timing> {
  // Else this run would pay for writing out the one before.
  await deployment.sql('CHECKPOINT');
  const [startMs, busyBeforeMs] = [Date.now(), machineBusyMs()];
  const sweep = await deployment.run(spec);
  if (sweep.status !== 'completed') throw new Error(`The sweep ended as ${sweep.status}: ${sweep.error}`);
  const elapsedMs = Date.parse(sweep.finished_at as string) - startMs;
  return {
    ...sweep,
    rate: (1000 * sweep.total_points) / elapsedMs,
    busyCores: (machineBusyMs() - busyBeforeMs) / elapsedMs,
  };
}

export const warmUp = (deployment: Deployment): Promise<unknown> => deployment.run(STANDARD);
