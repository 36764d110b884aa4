import { expect, test } from 'vitest';
import { hasEnded } from '#client';
import { withQueue } from '../support/queue.js';
import { specOf } from '../support/sized-spec.js';
import { expectedLinks, smallSweep, STORED_LINKS_SQL } from '../support/small-layout.js';
import { waitFor } from '../support/wait.js';
import { Brake } from './altered/workers.js';
import { logOf, onEachBackend, POINTS, SHORT_LOCK } from './rig.js';

onEachBackend('faults of processes', SHORT_LOCK, (rig) => {
  const brake = new Brake();

  /** Leaves one worker, with the second chunk or the first fitting in its thread. */
  async function midComputation(spec: object = specOf(POINTS)) {
    brake.apply();
    const [worker] = await Promise.all([
      rig.deployment.startWorker(brake.env),
      rig.deployment.workers[0].stop(),
    ]);
    const { id } = await rig.client.submit(spec);
    await brake.reached();
    return { id, worker };
  }

  test('kill -9 of a worker in mid-commit', async () => {
    const { id } = await rig.midSweep();
    await rig.deployment.workers[0].stop('SIGKILL');
    await rig.deployment.startWorker();
    await rig.expectUndisturbed(id);
  });

  test('kill -9 of a worker that is computing a fitting', async () => {
    const spec = smallSweep(220);
    const { id, worker } = await midComputation(spec);
    expect(await rig.client.get(id)).toMatchObject({ status: 'running', done_fittings: 0 });
    expect(await rig.deployment.sql('SELECT FROM internal.part_claim')).toHaveLength(1);
    await worker.stop('SIGKILL');
    await rig.deployment.startWorker();
    expect(await rig.until(id, 'end', hasEnded)).toMatchObject({ status: 'completed', error: null });
    expect(await rig.deployment.sql(STORED_LINKS_SQL, [id])).toEqual(expectedLinks(spec));
    expect(await rig.gate.attempts(id)).toEqual([]);
  });

  // The queue has no part in this.
  if (rig.backend === 'postgres') {
    test('a fitting that keeps ending its thread fails its sweep, until a retry', async () => {
      brake.apply('crash');
      await Promise.all([rig.deployment.startWorker(brake.env), rig.deployment.workers[0].stop()]);
      const spec = smallSweep(221);
      const { id, ...sweep } = await rig.run(spec);
      expect(sweep).toMatchObject({
        status: 'failed',
        failed_points: 1,
        error: expect.stringContaining('exited'),
      });
      brake.release();
      await rig.client.control(id, 'retry');
      expect(await rig.until(id, 'end', hasEnded)).toMatchObject({ status: 'completed', error: null });
      expect(await rig.deployment.sql(STORED_LINKS_SQL, [id])).toEqual(expectedLinks(spec));
      await rig.deployment.workers[0].stop();
    });
  }

  test('kill -9 of the API after it accepted a sweep, before any chunk was cut', async () => {
    const id = await rig.whileLocked('internal.chunk', async () => {
      const { id } = await rig.client.submit(specOf(POINTS));
      const writers = await rig.blocked('internal.chunk');
      await rig.deployment.apis[0].stop('SIGKILL');
      await rig.terminate(writers);
      const cursor = await rig.deployment.sql('SELECT next_index FROM internal.sweep WHERE id = $1', [id]);
      expect(cursor).toEqual([{ next_index: 0 }]);
      return id;
    });
    await rig.expectUndisturbed(id);
    expect(rig.deployment.apis).toEqual([]);
  });

  test('kill -9 of everything', async () => {
    const { id, done_points } = await rig.midSweep();
    const { apis, workers, postgres, redis } = rig.deployment;
    await Promise.all([
      ...[...apis, ...workers].map((p) => p.stop('SIGKILL')),
      postgres.kill(),
      redis?.kill(),
    ]);

    // As after a power cut, the worker is there before its database.
    const starting = rig.deployment.startWorker();
    await rig.deployment.workers[0].printed(/waiting up to \d+ s for the database/);
    await Promise.all([starting, rig.deployment.restore()]);
    expect(await rig.storedRows(id)).toBe(done_points);
    await rig.expectUndisturbed(id);
  });

  test('a worker frozen inside its commit transaction blocks no one, and adds nothing when it wakes', async () => {
    const { id } = await rig.midSweep();
    const [sleeper] = rig.deployment.workers;
    sleeper.child.kill('SIGSTOP');
    const other = await rig.deployment.startWorker();
    await rig.expectUndisturbed(id);
    expect(other.stderr + rig.deployment.apis[0].stderr).toContain(
      'rolled back the commits of frozen workers',
    );

    sleeper.child.kill('SIGCONT');
    await sleeper.printed(new RegExp(`("sweep_id":"${id}".*"chunk interrupted"[^]*){2}`));
    await rig.expectUndisturbed(id);
    await other.stop();
    await rig.expectUndisturbed((await rig.client.submit(specOf(POINTS))).id);
  });

  test('a worker frozen past its lock while computing, and then woken', async () => {
    const { id, worker } = await midComputation();
    worker.child.kill('SIGSTOP');
    await rig.deployment.startWorker();
    await rig.expectUndisturbed(id);

    brake.release();
    worker.child.kill('SIGCONT');
    await worker.printed(/"chunk skipped"/);
    expect(await worker.stop()).toBe(0);
    await rig.expectUndisturbed(id);
  });

  test('a job delivered twice, while its first delivery is committing', async () => {
    const { id } = await rig.midSweep();
    await withQueue(rig.deployment, async (queue) => {
      for (const { name, data } of await queue.getActive()) await queue.add(name, data, { lifo: true });
    });
    const second = await rig.deployment.startWorker();
    await rig.blocked('^DELETE FROM internal.chunk');
    await rig.expectUndisturbed(id);
    await second.printed(/"chunk skipped"/);
  });

  test('SIGTERM to a worker: it finishes the chunks in hand, takes no more, and exits 0', async () => {
    const { id, done_points } = await rig.midSweep();
    const [worker] = rig.deployment.workers;
    const exit = worker.stop('SIGTERM');
    await worker.printed(/"worker stopping"/);
    await rig.gate.open();
    expect(await exit).toBe(0);
    expect(await rig.storedRows(id)).toBeGreaterThan(done_points);
    expect(await rig.storedRows(id)).toBeLessThan(POINTS);

    await rig.deployment.startWorker();
    await rig.expectUndisturbed(id);
  });

  test('SIGTERM to a worker with a long chunk: it hands the chunk back, and exits 0', async () => {
    const { id, worker } = await midComputation();
    expect(await worker.stop('SIGTERM')).toBe(0);
    expect(logOf(worker)).toContainEqual(expect.objectContaining({ sweep_id: id, msg: 'chunk returned' }));
    expect(await withQueue(rig.deployment, (queue) => queue.getActiveCount())).toBe(0);

    await rig.deployment.startWorker();
    await rig.expectUndisturbed(id);
  });

  test('pause gives up a long computation, and a compute thread that dies is replaced', async () => {
    const { id, worker } = await midComputation();
    await rig.client.control(id, 'pause');
    await rig.queueIdle();

    brake.apply('crash');
    await rig.client.control(id, 'resume');
    await waitFor('a failed attempt', async () => (await rig.gate.attempts(id)).length > 0);
    brake.release();
    // A busy machine may have let a chunk use up all its attempts by now.
    if ((await rig.client.wait(id)).status === 'failed') await rig.client.control(id, 'retry');
    await rig.expectSameRows(id);
    expect(rig.deployment.workers).toEqual([worker]);
    rig.expectCleanLogs();
  });

  test('a chunk that kills its process costs two workers, then fails alone while the rest complete', async () => {
    const { deployment, client } = rig;
    brake.apply('kill');
    await deployment.workers[0].stop();
    const { id } = await client.submit(specOf(POINTS));
    let workersStarted = 0;
    const failed = await waitFor('the sweep to end', async () => {
      if (deployment.workers.length === 0) {
        expect(++workersStarted).toBeLessThanOrEqual(3);
        await deployment.startWorker(brake.env).catch(() => 'it was killed before it was ready');
      }
      const sweep = await client.get(id);
      return hasEnded(sweep) && sweep;
    });
    expect(failed).toMatchObject({
      status: 'failed',
      failed_chunks: [{ start_index: 0, attempts: 3, error: expect.stringMatching(/SIGKILL.*memory/) }],
    });
    expect(await rig.storedRows(id)).toBe(POINTS - failed.failed_chunks[0].end_index);

    brake.release();
    await client.control(id, 'retry');
    await rig.expectSameRows(id);
  });

  test.for([
    ['SIGTERM', 0],
    ['SIGKILL', null],
  ] as const)('%s to a worker also ends the process in which it isolated a chunk', async ([signal, code]) => {
    const { deployment, client } = rig;
    const { id } = await rig.midSweep();
    await client.control(id, 'pause');
    await rig.gate.open();
    await rig.queueIdle();
    await deployment.workers[0].stop();
    await deployment.sql('UPDATE internal.chunk SET attempts = 1 WHERE sweep_id = $1', [id]);
    await client.control(id, 'resume');
    brake.apply();
    const worker = await deployment.startWorker(brake.env);
    await Promise.all([brake.reached(), worker.printed(/"chunk isolated"/)]);
    // The two share their stderr, so this waits for both.
    expect(await worker.stop(signal)).toBe(code);

    const next = await deployment.startWorker();
    await rig.expectSameRows(id);
    await next.printed(/"chunk isolated"/);
  });
});
