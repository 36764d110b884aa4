import { expect, test } from 'vitest';
import { MODEL_VERSION } from '#sweep';
import { withQueue } from '../support/queue.js';
import { urlWith } from '../support/services.js';
import { specOf } from '../support/sized-spec.js';
import { waitFor } from '../support/wait.js';
import { query } from '../support/local-server.js';
import type { Running } from '../support/command.js';
import { ofLaterModel } from './altered/workers.js';
import { logOf, onEachBackend, patientClient, POINTS } from './rig.js';

const urlOf = (running: Running) =>
  logOf(running).find(({ msg }) => /ready$/.test(String(msg)))?.url as string;

const sample = (metrics: string, name: string) =>
  Number(
    metrics
      .split('\n')
      .find((line) => line.startsWith(`${name} `))
      ?.slice(name.length),
  );

onEachBackend('scaling out', {}, (rig) => {
  test('the jobs are on the backend that the settings name', async () => {
    expect(await withQueue(rig.deployment, (queue) => queue.getCompletedCount())).toBeGreaterThan(0);
    const schemas = await rig.deployment.sql(`SELECT FROM pg_namespace WHERE nspname = 'bullmq'`);
    expect(schemas).toHaveLength(rig.backend === 'postgres' ? 1 : 0);
  });

  test('several migrate commands at once apply each migration once', async () => {
    const { postgres } = rig.deployment;
    await query(postgres.url, 'CREATE DATABASE fresh');
    const DATABASE_URL = urlWith(postgres.url, { pathname: 'fresh' });
    const runs = await rig.whileHolding(DATABASE_URL, 'SELECT pg_advisory_lock(72707369)', async () => {
      const started = [1, 2, 3].map(() => rig.deployment.command(['migrate'], { DATABASE_URL }));
      await waitFor('all three to wait', async () => (await rig.blocked('pg_advisory_lock')).length === 3);
      return started;
    });
    const ends = await Promise.all(runs);
    expect(ends.map(({ code, stderr }) => [code, stderr])).toEqual(Array(3).fill([0, '']));
    expect(ends.filter(({ stdout }) => stdout.startsWith('Applied'))).toHaveLength(1);
    const history = 'SELECT migration_name, checksum FROM _prisma_migrations ORDER BY 1';
    expect(await query(DATABASE_URL, history)).toEqual(await rig.deployment.sql(history));
  });

  test('two APIs, given one Idempotency-Key at once, make one sweep', async () => {
    const second = await rig.deployment.startApi({ PORT: '0' });
    const clients = [rig.client, patientClient(urlOf(second), rig.key)];
    const [spec, idempotencyKey] = [specOf(POINTS, { name: 'once' }), 'one key'];
    const replies = await rig.whileLocked('internal.sweep_constants', async () => {
      const sent = [...clients, ...clients].map((client) => client.submit(spec, { idempotencyKey }));
      await waitFor('a race', async () => (await rig.blocked('INSERT INTO internal.sweep')).length > 1);
      return sent;
    });
    const ids = (await Promise.all(replies)).map(({ id }) => id);
    expect((await rig.client.list({ name: 'once' })).data.map(({ id }) => id)).toEqual([...new Set(ids)]);
    expect(new Set(ids).size).toBe(1);
    await rig.expectUndisturbed(ids[0]);

    await expect(clients[1].submit(specOf(100), { idempotencyKey })).rejects.toMatchObject({
      problem: { status: 422 },
    });
    await clients[1].delete(ids[0]);
    expect((await clients[0].submit(specOf(100), { idempotencyKey })).id).not.toBe(ids[0]);
  });

  test('a worker joins in mid-sweep and another leaves', async () => {
    const { id } = await rig.midSweep();
    const [first] = rig.deployment.workers;
    const second = await rig.deployment.startWorker({ DUCTSWEEP_WORKERS: '2' });
    await rig.gate.holding(3);
    await waitFor('three threads', async () => (await rig.client.get(id)).live_workers === 3);
    const exit = first.stop();
    await first.printed(/"worker stopping"/);
    await rig.expectUndisturbed(id);
    expect(await exit).toBe(0);
    for (const worker of [first, second]) await worker.printed(new RegExp(`"${id}".*"chunk stored"`));
  });

  test('a worker of a later model version finishes a sweep that it does not change', async () => {
    const { id } = await rig.midSweep();
    const [old] = rig.deployment.workers;
    const later = await rig.deployment.startWorker(ofLaterModel('another sweep'));
    expect(logOf(later)).toContainEqual(expect.objectContaining({ model_version: MODEL_VERSION + 1 }));
    const exit = old.stop();
    await old.printed(/"worker stopping"/);
    await rig.expectUndisturbed(id);
    await later.printed(new RegExp(`"${id}".*"chunk stored"`));
    expect(await rig.client.get(id)).toMatchObject({
      model_version: MODEL_VERSION,
      outdated_by: null,
      notice: null,
    });
    await Promise.all([exit, later.stop()]);
  });

  test('no row joins a sweep that a later model version changes, not even one in mid-commit', async () => {
    const { deployment } = rig;
    const { id, done_points } = await rig.midSweep(specOf(POINTS, { name: 'affected' }));
    const later = await deployment.startWorker(ofLaterModel('affected'));
    await rig.gate.open();
    await rig.queueIdle();
    expect(await rig.client.get(id)).toMatchObject({
      status: 'paused',
      outdated_by: MODEL_VERSION + 1,
      done_points,
    });
    await expect(rig.client.control(id, 'resume')).rejects.toThrow(/must not mix.*ductsweep recompute/);

    // An API of release 0.1.0 knows no better than to resume it.
    await deployment.workers[0].stop();
    await deployment.sql(`UPDATE internal.sweep SET status = 'running' WHERE id = $1`, [id]);
    await later.printed(new RegExp(`("${id}".*"chunk skipped"[^]*){12}`));
    await expect(
      deployment.sql('SELECT internal.settle_chunk($1, $2, 1, 0, 1, NULL)', [id, MODEL_VERSION + 1]),
    ).rejects.toThrow('takes no rows');
    expect(await rig.storedRows(id)).toBe(done_points);
    await rig.until(id, 'have no worker that may compute it', ({ live_workers }) => live_workers === 0);
    await later.stop();
  });

  test("a later release's sweep waits for that release's workers, and says so", async () => {
    const { deployment } = rig;
    const api = await deployment.startApi({ PORT: '0', ...ofLaterModel('another sweep') });
    const { id } = await patientClient(urlOf(api), rig.key).submit(specOf(POINTS));
    await deployment.workers[0].printed(new RegExp(`"${id}".*"chunk skipped"`));
    expect(await rig.client.get(id)).toMatchObject({ status: 'queued', done_points: 0, live_workers: 0 });
    expect((await deployment.command(['status', id])).stdout).toContain(
      `no live worker with model version ${MODEL_VERSION + 1}`,
    );

    const [later] = await Promise.all([
      deployment.startWorker(ofLaterModel('another sweep')),
      deployment.workers[0].stop(),
    ]);
    await rig.expectUndisturbed(id);
    await Promise.all([api.stop(), later.stop()]);
  });

  test('metrics, the backlog and the logs follow a sweep', async () => {
    const { deployment } = rig;
    const [worker] = await Promise.all([
      deployment.startWorker({ DUCTSWEEP_WORKER_PORT: '0' }),
      deployment.workers[0].stop(),
    ]);
    const { id, done_points } = await rig.midSweep();
    const metrics = await waitFor('a whole scrape', async () => {
      const text = await (await rig.request('/metrics')).text();
      return !/service_up.* 0/.test(text) && sample(text, 'ductsweep_live_workers') === 1 && text;
    });
    expect(sample(metrics, 'ductsweep_backlog_points')).toBe(POINTS - done_points);
    expect(sample(metrics, 'ductsweep_sweeps{status="running"}')).toBe(1);
    expect(sample(metrics, 'ductsweep_queue_jobs{state="active"}')).toBe(2);
    expect(metrics).toMatch(/http_request_duration_seconds_count.*route="\/api\/v1\/sweeps",status="202"/);
    const backlog = await rig.client.http.json<{ points: number; core_seconds: number }>('/backlog');
    expect(backlog.points).toBe(POINTS - done_points);
    expect(backlog.core_seconds).toBeGreaterThan(0);

    await rig.expectUndisturbed(id);
    await rig.queueIdle();
    expect(await rig.client.http.json('/backlog')).toMatchObject({ points: 0, core_seconds: 0 });
    expect((await fetch(`${urlOf(worker)}/health`)).status).toBe(200);
    const scrape = (key: string) =>
      fetch(`${urlOf(worker)}/metrics`, { headers: { authorization: `Bearer ${key}` } });
    expect((await fetch(`${urlOf(worker)}/metrics`)).status).toBe(401);
    expect((await scrape('wrong')).status).toBe(401);
    const ofWorker = await (await scrape(rig.key)).text();
    const commits = await rig.gate.commits(id);
    expect(sample(ofWorker, 'ductsweep_points_stored_total')).toBe(POINTS);
    expect(sample(ofWorker, 'ductsweep_chunk_duration_seconds_count{outcome="stored"}')).toBe(commits.length);

    for (const { start_index, points } of commits) {
      const line = { msg: 'chunk stored', sweep_id: id, chunk_id: `${id}-${start_index}`, points };
      expect(logOf(worker)).toContainEqual(expect.objectContaining(line));
    }
    const request_id = (await rig.request(`/api/v1/sweeps/${id}`)).headers.get('x-request-id');
    await deployment.apis[0].printed(new RegExp(`${request_id}.*\n`));
    expect(logOf(deployment.apis[0])).toContainEqual(
      expect.objectContaining({ request_id, sweep_id: id, status: 200 }),
    );
    rig.expectCleanLogs();
  });
});
