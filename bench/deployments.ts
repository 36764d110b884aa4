import type { Sweep } from '#client';
import { Deployment } from '../e2e/support/deployment.js';
import type { Backend } from '../e2e/support/services.js';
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

/** From just before the request is sent to the commit of the last row, on the one clock of this machine. */
export async function timedSweep(deployment: Deployment, spec: Spec): Promise<Sweep & { rate: number }> {
  // Else this run would pay for writing out the one before.
  await deployment.sql('CHECKPOINT');
  const startMs = Date.now();
  const sweep = await deployment.run(spec);
  if (sweep.status !== 'completed') throw new Error(`The sweep ended as ${sweep.status}: ${sweep.error}`);
  return {
    ...sweep,
    rate: (1000 * sweep.total_points) / (Date.parse(sweep.finished_at as string) - startMs),
  };
}

export const warmUp = (deployment: Deployment): Promise<unknown> => deployment.run(STANDARD);
