import { expect, test } from 'vitest';
import { emptyQueue, QUEUE_NAME, withQueue } from '../support/queue.js';
import { specOf } from '../support/sized-spec.js';
import { waitFor } from '../support/wait.js';
import { onEachBackend, POINTS, SHORT_LOCK } from './rig.js';

const OUTAGES = [
  ['restarted', 'stop', 'start'],
  ['killed and restarted', 'kill', 'start'],
  ['frozen', 'freeze', 'thaw'],
] as const;

onEachBackend('outages', SHORT_LOCK, (rig) => {
  async function expectUnavailable(...routes: string[]) {
    await Promise.all(
      routes.map(async (route) => {
        const [method, path] = route.split(' ');
        const body = method === 'POST' ? JSON.stringify(specOf(100)) : undefined;
        const response = await rig.request(path, { method, body });
        expect([route, response.status]).toEqual([route, 503]);
        expect(response.headers.get('retry-after')).toMatch(/^\d+$/);
        expect(await response.json()).toMatchObject({
          status: 503,
          detail: expect.stringMatching(/unreachable/i),
        });
      }),
    );
    expect((await rig.request('/health')).status).toBe(200);
  }

  const scrape = async () => (await rig.request('/metrics')).text();
  const notice = (id: string, pattern: RegExp) =>
    waitFor(`the notice ${pattern}`, async () => pattern.test((await rig.client.get(id)).notice ?? ''));
  const dashboard = (action: string) =>
    rig.request(`/queues/api/queues/${QUEUE_NAME}/${action}`, { method: 'PUT' });
  const waitingJobs = () =>
    withQueue(rig.deployment, (queue) =>
      waitFor('a waiting job', async () => {
        const jobs = await queue.getWaiting();
        return jobs.length > 0 && jobs;
      }),
    );

  test.for(OUTAGES)('PostgreSQL %s', async ([, fail, mend]) => {
    const { id } = await rig.midSweep();
    const { postgres, apis, workers } = rig.deployment;
    const watcher = rig.client.wait(id);
    await postgres[fail]();
    const sweep = `/api/v1/sweeps/${id}`;
    const [metrics] = await Promise.all([
      scrape(),
      expectUnavailable(
        ...['/ready', '/api/v1/sweeps', '/api/v1/backlog'].map((path) => `GET ${path}`),
        ...['', '/results', '/events'].map((path) => `GET ${sweep}${path}`),
        ...['/api/v1/sweeps', `${sweep}/resume`].map((path) => `POST ${path}`),
      ),
    ]);
    expect(metrics).toContain('ductsweep_service_up{service="database"} 0');
    expect((await rig.request('/api/v1/modes?diameter=0.3&frequency=2.4e9')).status).toBe(200);

    await postgres[mend]();
    await rig.expectUndisturbed(id);
    expect((await watcher).status).toBe('completed');
    expect([...apis, ...workers].map(({ isAlive }) => isAlive)).toEqual([true, true]);
  });

  test('lost connections use up no attempts, however often a chunk meets them', async () => {
    const { id } = await rig.midSweep();
    const [worker] = rig.deployment.workers;
    const mostInterruptions = () => {
      const chunks = worker.stderr.match(new RegExp(`${id}-\\d+(?=".*"chunk interrupted")`, 'g')) ?? [];
      return Math.max(0, ...chunks.map((chunk) => chunks.filter((other) => other === chunk).length));
    };
    await waitFor('a chunk to be interrupted more often than it has attempts', async () => {
      await rig.terminate(await rig.gate.holding());
      return mostInterruptions() > 3;
    });
    await rig.expectUndisturbed(id);
  });

  test('a submission that times out leaves nothing behind, and no transaction open', async () => {
    const name = 'timed-out';
    await rig.whileLocked('internal.sweep_constants', async () => {
      const body = JSON.stringify(specOf(100, { name }));
      expect((await rig.request('/api/v1/sweeps', { method: 'POST', body })).status).toBe(503);
    });
    await rig.expectUndisturbed((await rig.client.submit(specOf(POINTS))).id);
    expect((await rig.client.list({ name })).data).toEqual([]);
  });

  test('the queue emptied', async () => {
    const { id } = await rig.midSweep();
    await waitingJobs();
    await emptyQueue(rig.deployment);
    await rig.expectUndisturbed(id);
  });

  test('a job removed in Bull Board', async () => {
    const { id } = await rig.midSweep();
    const [job] = await waitingJobs();
    expect(job.data.sweep_id).toBe(id);
    expect((await dashboard(`${job.id}/clean`)).ok).toBe(true);
    expect(await withQueue(rig.deployment, (queue) => queue.getJob(job.id as string))).toBeUndefined();
    await rig.expectUndisturbed(id);
  });

  test('the queue paused in Bull Board: the sweep says so', async () => {
    const { id } = await rig.midSweep();
    expect((await dashboard('pause')).ok).toBe(true);
    try {
      await notice(id, /queue is paused/);
    } finally {
      await dashboard('resume');
    }
    await rig.expectUndisturbed(id);
  });

  test('jobs made up in Bull Board store nothing', async () => {
    const { id, done_points } = await rig.midSweep();
    for (const data of [
      {},
      { sweep_id: id, start_index: 0, end_index: done_points },
      { sweep_id: id, start_index: done_points, end_index: POINTS },
      { sweep_id: id, start_index: done_points, end_index: 1e12 },
      { sweep_id: `${id}\u0001'`, start_index: -1, end_index: 1 },
    ]) {
      const response = await rig.request(`/queues/api/queues/${QUEUE_NAME}/add`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ name: 'made up', data, options: { lifo: true } }),
      });
      expect(response.ok).toBe(true);
    }
    await rig.expectUndisturbed(id);
  });

  if (rig.backend === 'redis') {
    test.for(OUTAGES)('Redis %s', async ([, fail, mend]) => {
      const { id } = await rig.midSweep();
      const { redis, apis, workers } = rig.deployment;
      await redis?.[fail]();
      await rig.gate.open();
      const [metrics] = await Promise.all([
        scrape(),
        expectUnavailable('GET /ready', 'GET /queues/api/queues'),
      ]);
      expect(metrics).toContain('ductsweep_service_up{service="queue"} 0');
      await notice(id, /queue is unreachable/);
      expect(await rig.client.get(id)).toMatchObject({ status: 'running', seconds_left: null });

      await redis?.[mend]();
      await rig.expectUndisturbed(id);
      expect([...apis, ...workers].map(({ isAlive }) => isAlive)).toEqual([true, true]);
    });

    test('the API and a worker started while Redis is down', async () => {
      const { id } = await rig.midSweep();
      const { deployment } = rig;
      await deployment.redis?.kill();
      await rig.gate.open();
      const exits = [...deployment.apis, ...deployment.workers].map((running) => running.stop());
      expect(await Promise.all(exits)).toEqual([0, 0]);

      await Promise.all([deployment.startApi(), deployment.startWorker()]);
      await expectUnavailable('GET /ready', 'GET /queues/api/queues');
      const accepted = await rig.client.submit(specOf(POINTS));
      await notice(id, /queue is unreachable/);

      await deployment.redis?.start();
      await rig.expectUndisturbed(id);
      await rig.expectUndisturbed(accepted.id);
      await rig.ready();
      expect((await rig.request('/queues/api/queues')).status).toBe(200);
    });
  }

  test('through all of that, the logs are JSON and hold no password or key', () => {
    expect(rig.deployment.processes.map(({ stderr }) => stderr).join()).toContain('"level":"warn"');
    rig.expectCleanLogs();
  });
});
