import type { Deployment } from '../../e2e/support/deployment.js';
import { emptyQueue, withQueue } from '../../e2e/support/queue.js';
import type { Service } from '../../e2e/support/service.js';

export interface Fault {
  name: string;
  /** `slot` picks the worker, so that two faults at once meet different ones. Mending is left to the caller. */
  strike(deployment: Deployment, slot: number): Promise<unknown>;
}

/** These need the services, so of two faults at once they come first. */
export const JOB_FAULTS: Fault[] = [
  { name: 'queue emptied', strike: emptyQueue },
  {
    name: 'jobs delivered twice',
    strike: (deployment) =>
      withQueue(deployment, async (queue) => {
        const jobs = (await queue.getJobs(['active', 'waiting'])).filter(Boolean);
        await queue.addBulk(jobs.map(({ name, data }) => ({ name, data, opts: { lifo: true } })));
      }),
  },
  { name: 'waiting jobs removed', strike: (deployment) => withQueue(deployment, (queue) => queue.drain()) },
];

const PROCESS_FAULTS: Fault[] = [
  { name: 'worker killed', strike: async ({ workers }, slot) => workers.at(-slot)?.stop('SIGKILL') },
  { name: 'worker frozen', strike: async ({ workers }, slot) => workers.at(-slot)?.child.kill('SIGSTOP') },
  {
    name: 'worker terminated',
    strike: async ({ workers }, slot) => {
      const code = await workers.at(-slot)?.stop('SIGTERM');
      if (code !== undefined && code !== 0)
        throw new Error(`A worker answered SIGTERM with exit code ${code}`);
    },
  },
  { name: 'API killed', strike: async ({ apis }) => apis[0]?.stop('SIGKILL') },
  {
    name: 'everything killed',
    strike: ({ apis, workers, postgres, redis }) =>
      Promise.all([
        ...[...apis, ...workers].map((one) => one.stop('SIGKILL')),
        postgres.kill(),
        redis?.kill(),
      ]),
  },
];

function serviceFaults(name: string, service: Service | undefined): Fault[] {
  if (!service) return [];
  return [
    { name: `${name} restarted`, strike: () => service.stop() },
    { name: `${name} killed`, strike: () => service.kill() },
    { name: `${name} frozen`, strike: () => service.freeze() },
  ];
}

export function faultsOf({ postgres, redis }: Deployment): Fault[] {
  return [
    ...JOB_FAULTS,
    ...PROCESS_FAULTS,
    ...serviceFaults('PostgreSQL', postgres),
    ...serviceFaults('Redis', redis),
  ];
}
