import { expect, test } from 'vitest';
import { hasEnded, type Sweep } from '#client';
import { ChunkQueue } from '#queue';
import { createLogger } from '#runtime';
import { withQueue } from '../support/queue.js';
import { specOf } from '../support/sized-spec.js';
import { waitFor } from '../support/wait.js';
import { onEachBackend, POINTS } from './rig.js';

const TEN_MILLION = 10_000_000;

onEachBackend('control', {}, (rig) => {
  async function command(...args: string[]) {
    const { code, stdout, stderr } = await rig.deployment.command([...args, '--json']);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    return JSON.parse(stdout);
  }

  const refusal = (status: number) => ({ problem: { status } });

  const queued = (id: string) =>
    withQueue(rig.deployment, (queue) =>
      waitFor(`a job of ${id}`, async () =>
        (await queue.getWaiting()).some(({ data }) => data.sweep_id === id),
      ),
    );

  async function expectGone(id: string) {
    const sql = 'SELECT FROM internal.sweep WHERE id = $1';
    await waitFor('the purge', async () => (await rig.deployment.sql(sql, [id])).length === 0);
    await rig.queueIdle();
    expect(await rig.storedRows(id)).toBe(0);
  }

  test('pause admits no further row, even of a commit under way, and resume completes the sweep', async () => {
    const { id, done_points } = await rig.midSweep();
    expect(await command('pause', id)).toMatchObject({ id, status: 'paused', done_points });
    await rig.gate.open();
    await rig.queueIdle();
    expect(await rig.storedRows(id)).toBe(done_points);
    expect(await command('status', id)).toMatchObject({ status: 'paused', done_points, seconds_left: null });

    expect((await command('resume', id)).status).not.toBe('paused');
    await rig.expectUndisturbed(id);
    for (const action of ['pause', 'resume', 'cancel', 'retry'] as const)
      await expect(rig.client.control(id, action)).rejects.toMatchObject(refusal(409));
  });

  test('cancel admits no further row, keeps those stored, and is final', async () => {
    const { id, done_points } = await rig.midSweep(specOf(TEN_MILLION));
    expect(await command('cancel', id)).toMatchObject({
      status: 'cancelled',
      finished_at: expect.any(String),
    });
    await rig.gate.open();
    await rig.queueIdle();
    expect(await rig.storedRows(id)).toBe(done_points);
    await expect(rig.client.control(id, 'resume')).rejects.toMatchObject(refusal(409));
    expect((await command('list', '--status', 'cancelled')).data[0]).toMatchObject({ id, done_points });
  });

  test('a chunk that keeps failing ends as failed while the rest complete, and retry runs only that chunk', async () => {
    const badPoint = POINTS / 2;
    const { deployment, gate } = rig;
    await deployment.sql(
      `ALTER TABLE internal.result ADD CONSTRAINT bad_point CHECK (point_index <> ${badPoint}) NOT VALID`,
    );
    const { id } = await rig
      .run(specOf(POINTS))
      .finally(() => deployment.sql('ALTER TABLE internal.result DROP CONSTRAINT bad_point'));

    const failed = await rig.client.get(id);
    const reason = expect.stringContaining('bad_point');
    expect(failed).toMatchObject({
      status: 'failed',
      error: reason,
      failed_chunks: [{ attempts: 3, error: reason }],
    });
    const [{ start_index, end_index }] = failed.failed_chunks;
    const points = end_index - start_index;
    expect([start_index <= badPoint, badPoint < end_index]).toEqual([true, true]);
    expect(failed).toMatchObject({ failed_points: points, done_points: POINTS - points });
    expect(await rig.storedRows(id)).toBe(POINTS - points);

    const before = await gate.commits(id);
    await command('retry', id);
    await rig.expectSameRows(id);
    expect(await gate.commits(id)).toEqual([...before, { sweep_id: id, start_index, points }]);
  });

  test('delete in mid-run leaves no row, even of a commit under way', async () => {
    const { id } = await rig.midSweep();
    const deleting = command('delete', id);
    await waitFor('the sweep to go', async () => (await rig.request(`/api/v1/sweeps/${id}`)).status === 404);
    expect(await rig.deployment.sql('SELECT FROM results WHERE sweep_id = $1', [id])).toEqual([]);
    await rig.gate.open();
    expect(await deleting).toEqual({ id, deleted: true });
    await expectGone(id);
    await expect(rig.client.delete(id)).rejects.toMatchObject(refusal(404));
  });

  test('a delete that is cut short is finished by another process', async () => {
    // More rows than one step of a purge takes, in a duct too narrow to have anything to compute.
    const { id } = await rig.run({
      grid: { distance: { from: 1, to: 2, count: 101_000 }, diameter: 0.1, band: 'ism-915' },
    });
    await rig.whileLocked('internal.result', async () => {
      const deleting = rig.client.delete(id).catch(() => 'the API was killed');
      const purgers = await rig.blocked('DELETE FROM internal.result');
      await rig.deployment.apis[0].stop('SIGKILL');
      await Promise.all([deleting, rig.terminate(purgers)]);
      expect(await rig.storedRows(id)).toBe(101_000);
      expect(await rig.deployment.sql('SELECT FROM results WHERE sweep_id = $1', [id])).toEqual([]);
    });
    await expectGone(id);
  });

  test('100 points behind 10 million wait for one window of chunks, and the queue stays short', async () => {
    const large = await rig.midSweep(specOf(TEN_MILLION));
    const small = await rig.client.submit(specOf(100));
    await queued(small.id);
    const jobs = await withQueue(rig.deployment, (queue) => queue.getJobCountByTypes('waiting', 'active'));
    expect(jobs).toBeLessThanOrEqual(12);

    await rig.gate.shutAfter(12);
    expect(await rig.until(small.id, 'end', hasEnded)).toMatchObject({
      status: 'completed',
      done_points: 100,
    });
    expect((await rig.client.get(large.id)).done_points).toBeLessThan(TEN_MILLION / 20);
  });

  test.for([
    { priorities: [5, 5], least: 6, most: 12 },
    { priorities: [10, 2], least: 1, most: 5 },
  ])('of 18 chunks, sweeps of priority $priorities give the second $least to $most', async (share) => {
    const [first, second] = share.priorities.map((priority) => specOf(TEN_MILLION, { priority }));
    const ids = [(await rig.midSweep(first)).id, (await rig.client.submit(second)).id];
    await queued(ids[1]);
    // The first had the window to itself for its first seven chunks.
    await rig.gate.shutAfter(22);
    const commits = await waitFor('25 commits', async () => {
      const all = await rig.gate.commits(...ids);
      return all.length >= 25 && all;
    });
    const ofSecond = commits.slice(7).filter(({ sweep_id }) => sweep_id === ids[1]).length;
    expect(ofSecond).toBeGreaterThanOrEqual(share.least);
    expect(ofSecond).toBeLessThanOrEqual(share.most);
  });

  test('events give the rate and the time left, never go back, and end with the sweep', async () => {
    const { id, done_points } = await rig.midSweep();
    const events: Sweep[] = [];
    for await (const event of rig.client.http.events<Sweep>(`/sweeps/${id}/events`)) {
      if (events.push(event) === 1) await rig.gate.open();
    }
    expect(events[0]).toMatchObject({ id, status: 'running', done_points });
    expect(events[0].points_per_second).toBeGreaterThan(0);
    expect(events[0].seconds_left).toBeGreaterThan(0);
    const progress = events.map((event) => event.done_points);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(events.at(-1)).toMatchObject({ status: 'completed', done_points: POINTS });
  });

  test('finished jobs do not pile up', async () => {
    const { databaseUrl, redis } = rig.deployment;
    const queue = new ChunkQueue({ databaseUrl, redisUrl: redis?.url }, createLogger('silent'));
    try {
      await queue.bullQueue.waitUntilReady();
      for (let delivery = 0; delivery < 10; delivery++) {
        const chunk = (start_index: number) => ({ sweep_id: 'gone', start_index, end_index: 99, delivery });
        await queue.add(Array.from({ length: 25 }, (_, start) => chunk(start)));
      }
      await rig.queueIdle();
      // On PostgreSQL, jobs that finish together cannot see each other when they trim. One alone sees all.
      await queue.add([{ sweep_id: 'gone', start_index: 0, end_index: 99, delivery: 10 }]);
      await rig.queueIdle();
      expect(await queue.counts()).toMatchObject({ waiting: 0, active: 0, completed: 200 });
    } finally {
      await queue.close();
    }
  });
});
