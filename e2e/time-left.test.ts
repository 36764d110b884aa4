import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { MODEL_VERSION } from '#sweep';
import { LocalServer, query } from './support/local-server.js';
import { specOf } from './support/sized-spec.js';
import { waitFor } from './support/wait.js';

const SECOND = 1e9;
let server: LocalServer;
const asOwner = (sql: string, values?: unknown[]) => query(server.ownerUrl, sql, values);

// The sweeps and the four threads here are of a later model version, so the server leaves them alone.
const VERSION = MODEL_VERSION + 1;

async function runningSweep(id: string, { leftNs, priority = 5, points = 1000 }) {
  await asOwner(
    `INSERT INTO internal.sweep (id, name, status, priority, model_version, spec, spec_text, resolved_spec, total_points, uncut_cost_ns, active_since)
     VALUES ($1, 'made up', 'running', $2, $3, '{}', '', '{}', $4, $5, now())`,
    [id, priority, VERSION, points, leftNs],
  );
}
const settle = (id: string, estimatedNs: number, measuredNs: number) =>
  asOwner('SELECT internal.settle_chunk($1, $2, 1, 0, $3, NULL, $4)', [id, VERSION, estimatedNs, measuredNs]);
const progressOf = async (id: string) => (await server.sql('SELECT * FROM sweeps WHERE id = $1', [id]))[0];
const secondsLeft = async (id: string) => (await progressOf(id)).seconds_left as number;

beforeAll(async () => {
  server = await LocalServer.start();
  await server.client.wait((await server.client.list()).data[0].id);
  await asOwner(`INSERT INTO internal.worker_process VALUES ('w', 'h', 4, $1, now() + interval '1 day')`, [
    VERSION,
  ]);
});
afterEach(() => asOwner(`DELETE FROM internal.sweep WHERE name = 'made up'`));
afterAll(() => server?.dispose());

describe('time left', () => {
  it('has the times that workers measure to go by', async () => {
    // A thread's first chunks do not count.
    const sweep = await waitFor('a timed chunk', async () => {
      const { id } = await server.run(specOf(10_000));
      return (
        await asOwner('SELECT * FROM internal.sweep WHERE id = $1 AND recent_measured_ns > 0', [id])
      )[0];
    });
    expect(sweep.recent_cost_ns).toBeGreaterThan(0);
    expect(sweep.recent_measured_ns).not.toBe(sweep.recent_cost_ns);
  });

  it.each([0.1, 1, 10])(
    'is within a quarter after a tenth of the work, where that takes %d times its estimate',
    async (scale) => {
      await runningSweep('a', { leftNs: 900 * SECOND });
      expect(await secondsLeft('a')).toBeNull();
      for (let chunk = 0; chunk < 10; chunk++) await settle('a', 10 * SECOND, scale * 10 * SECOND);
      expect(Math.abs((await secondsLeft('a')) / ((900 * scale) / 4) - 1)).toBeLessThan(0.25);
    },
  );

  it('and the rate outlast the silence between slow points', async () => {
    await runningSweep('a', { leftNs: 6000 * SECOND });
    await settle('a', 600 * SECOND, 600 * SECOND);
    await asOwner(
      `UPDATE internal.sweep SET recent_at = now() - interval '5 min', active_since = now() - interval '15 min'`,
    );
    const { seconds_left, points_per_second } = await progressOf('a');
    expect(seconds_left).toBeCloseTo(1500);
    expect(points_per_second).toBeGreaterThan(1 / 1800);
  });

  it('counts only the threads that the last points can use', async () => {
    await runningSweep('a', { leftNs: 60 * SECOND, points: 2 });
    await settle('a', SECOND, SECOND);
    expect(await secondsLeft('a')).toBeCloseTo(60);
  });

  it('allows for the other sweeps, by priority and until they end', async () => {
    await runningSweep('a', { leftNs: 400 * SECOND, priority: 2 });
    await runningSweep('b', { leftNs: 40 * SECOND, priority: 8 });
    for (const id of ['a', 'b']) await settle(id, SECOND, SECOND);
    expect(await secondsLeft('a')).toBeCloseTo(440 / 4);
    expect(await secondsLeft('b')).toBeCloseTo(40 / (0.8 * 4));
  });
});
