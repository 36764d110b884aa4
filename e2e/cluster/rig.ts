import pg from 'pg';
import { afterAll, beforeAll, beforeEach, describe, expect } from 'vitest';
import { ApiError, DuctsweepClient, hasEnded, type Sweep } from '#client';
import type { Env, Running } from '../support/command.js';
import { Deployment } from '../support/deployment.js';
import { Gate } from '../support/gate.js';
import { withQueue } from '../support/queue.js';
import { digestRows, type RowDigest } from '../support/rows.js';
import { availableBackends, type Backend, randomSecret } from '../support/services.js';
import { pointsForChunks, specOf } from '../support/sized-spec.js';
import { waitFor } from '../support/wait.js';

export const POINTS = pointsForChunks(7);

/** It only tells an answer from a hang. The longest time-out on the way is 5 s. */
const HANG_MS = 20_000;

/** On an overloaded machine the API may rightly answer 503. This client then asks again, as users are told to. */
export function patientClient(url: string, apiKey: string) {
  const client = new DuctsweepClient({ url, apiKey });
  const request = client.http.request.bind(client.http);
  client.http.request = (path, options = {}) => {
    const headers = { 'idempotency-key': randomSecret(), ...options.headers };
    return waitFor(`an answer from ${path}`, () =>
      request(path, { ...options, headers }).catch((error) => {
        if (!(error instanceof ApiError && error.problem.status === 503)) throw error;
        return undefined;
      }),
    );
  };
  return client;
}

export const logOf = ({ stderr }: Running): Record<string, unknown>[] =>
  stderr
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** A deployment with one worker of one thread, which has two chunks in hand at a time. */
export class Rig {
  deployment!: Deployment;
  client!: DuctsweepClient;
  gate!: Gate;
  readonly key = randomSecret();
  private undisturbed!: RowDigest;

  constructor(readonly backend: Backend) {}

  async start(env: Env) {
    this.deployment = await Deployment.start({
      backend: this.backend,
      env: { DUCTSWEEP_API_KEYS: this.key, ...env },
    });
    this.client = patientClient(this.deployment.url, this.key);
    // Before the gate, so that these rows are also chunked differently.
    const { id } = await this.run(specOf(POINTS));
    this.undisturbed = await digestRows(this.deployment.databaseUrl, id);
    expect(this.undisturbed.rows).toBe(POINTS);
    this.gate = await Gate.install(this.deployment);
  }

  /** Undoes what the last test did, even if it failed half way. */
  async reset() {
    await this.deployment.restore();
    await this.deployment.sql(
      `UPDATE internal.sweep SET status = 'cancelled' WHERE status IN ('queued', 'running', 'paused')`,
    );
    await this.gate.open();
    await this.ready();
    await this.queueIdle();
  }

  request(path: string, init: RequestInit = {}) {
    return fetch(this.deployment.url + path, {
      ...init,
      headers: { authorization: `Bearer ${this.key}`, ...init.headers },
      signal: AbortSignal.timeout(HANG_MS),
    });
  }

  async run(spec: object) {
    return this.client.wait((await this.client.submit(spec)).id);
  }

  ready() {
    return waitFor('/ready', async () => (await this.request('/ready')).ok);
  }

  queueIdle() {
    return withQueue(this.deployment, (queue) =>
      waitFor('an idle queue', async () => (await queue.getJobCountByTypes('waiting', 'active')) === 0),
    );
  }

  /** From the database, so that it needs no API. */
  until(id: string, what: string, check: (sweep: Sweep) => unknown) {
    return waitFor(`sweep ${id} to ${what}`, async () => {
      const [sweep] = await this.deployment.sql<Sweep>('SELECT * FROM sweeps WHERE id = $1', [id]);
      return Boolean(check(sweep)) && sweep;
    });
  }

  /** Submits a sweep and lets one chunk in. Two more are then held in mid-commit, and the rest wait. */
  async midSweep(spec: object = specOf(POINTS)) {
    await this.gate.shutAfter(1);
    const { id } = await this.client.submit(spec);
    const sweep = await waitFor('one chunk to be stored', async () => {
      await this.gate.holding(2);
      const found = await this.until(id, 'exist', Boolean);
      // On an overloaded machine, the commit that was let in can be taken for frozen and rolled back.
      if (found.done_points === 0) await this.gate.admitNext();
      return found.done_points > 0 && found;
    });
    expect(sweep.status).toBe('running');
    expect(sweep.done_points).toBeLessThan(sweep.total_points / 2);
    return sweep;
  }

  /** Counted in the table, where a deleted sweep's rows would still be seen. */
  async storedRows(id: string) {
    const sql = 'SELECT count(*)::integer AS rows FROM internal.result WHERE sweep_id = $1';
    return (await this.deployment.sql<{ rows: number }>(sql, [id]))[0].rows;
  }

  async expectSameRows(id: string) {
    expect(await this.until(id, 'end', hasEnded)).toMatchObject({
      status: 'completed',
      done_points: POINTS,
      failed_points: 0,
      error: null,
    });
    expect(await digestRows(this.deployment.databaseUrl, id)).toEqual(this.undisturbed);
  }

  /** Opens the gate. The sweep must then end as if nothing had happened, with no attempt used up. */
  async expectUndisturbed(id: string) {
    await this.gate.open();
    await this.expectSameRows(id);
    expect(await this.gate.attempts(id)).toEqual([]);
  }

  /** Bars writes to a table while `work` runs. */
  whileLocked<T>(table: string, work: () => Promise<T>) {
    return this.whileHolding(this.deployment.databaseUrl, `BEGIN; LOCK ${table} IN SHARE MODE`, work);
  }

  async whileHolding<T>(databaseUrl: string, lockSql: string, work: () => Promise<T>) {
    const client = new pg.Client(databaseUrl);
    await client.connect();
    try {
      await client.query(lockSql);
      return await work();
    } finally {
      await client.end();
    }
  }

  /** Waits for a session that waits for a lock, in a statement that matches. */
  blocked(statementPattern: string) {
    return waitFor(`a blocked "${statementPattern}"`, async () => {
      const sessions = await this.deployment.sql<{ pid: number }>(
        `SELECT pid FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query ~ $1`,
        [statementPattern],
      );
      return sessions.length > 0 && sessions.map(({ pid }) => pid);
    });
  }

  async terminate(pids: number[]) {
    await this.deployment.sql('SELECT pg_terminate_backend(pid, 60000) FROM unnest($1::integer[]) pid', [
      pids,
    ]);
  }

  /** Of every process so far. */
  expectCleanLogs() {
    const { processes, postgres, redis } = this.deployment;
    const secrets = [this.key, ...[postgres, redis].flatMap((s) => (s ? new URL(s.url).password : []))];
    for (const running of processes) {
      for (const secret of secrets) expect(running.stdout + running.stderr).not.toContain(secret);
      if (!['api', 'worker'].includes(running.child.spawnargs.at(-1) ?? '')) continue;
      expect(running.stdout).toBe('');
      for (const line of logOf(running)) expect(Object.keys(line)).toEqual(expect.arrayContaining(LOG_KEYS));
    }
  }
}

const LOG_KEYS = ['level', 'time', 'msg'];

/** The backends run side by side, since these tests mostly wait. Each one's tests run in order. */
export function onEachBackend(title: string, env: Env, tests: (rig: Rig) => void) {
  describe.concurrent.each(availableBackends(`the tests of ${title}`))(`${title}, queue on %s`, (backend) => {
    const rig = new Rig(backend);
    beforeAll(() => rig.start(env));
    afterAll(() => rig.deployment?.dispose());
    beforeEach(() => rig.reset());
    describe('with real processes', { concurrent: false }, () => tests(rig));
  });
}

/** So that a dead worker's jobs come back soon. */
export const SHORT_LOCK = { DUCTSWEEP_LOCK_SECONDS: '2' };
