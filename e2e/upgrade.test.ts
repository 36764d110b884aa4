import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { packagePath } from '#runtime';
import { migrate, Store } from '#store';
import { type LocalServer, query } from './support/local-server.js';
import { promisesOf, readPublicInterface } from './support/public-interface.js';
import { readReleased, startOnReleased } from './support/released.js';
import { urlWith } from './support/services.js';

const asJson = (value) => JSON.parse(JSON.stringify(value));
const within = (value, tolerance) =>
  typeof value === 'number'
    ? expect.toSatisfy((actual) => Math.abs(actual - value) <= tolerance * Math.abs(value))
    : value;

/** The kernel's tolerance against the reference vectors: a later kernel may round differently. */
const butForRounding = (rows) =>
  rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, within(value, 1e-6)])),
  );

describe.each(readdirSync(packagePath('e2e', 'released')))('what release %s left behind', (version) => {
  const read = (name) => readReleased(version, name);
  const contents = JSON.parse(read('contents.json'));
  const halfFinished = contents.sweeps.find(({ name }) => name === 'half-finished');
  let server: LocalServer;

  beforeAll(async () => void (server = await startOnReleased(version, 'database.sql')));
  afterAll(() => server?.dispose());

  it('is migrated and read whole', async () => {
    const rows = new Map(
      (await server.sql('SELECT * FROM results')).map((row) => [`${row.sweep_id} ${row.point_index}`, row]),
    );
    expect(contents.results.map((row) => rows.get(`${row.sweep_id} ${row.point_index}`))).toMatchObject(
      contents.results,
    );
    expect(asJson(await server.sql('SELECT * FROM sweeps ORDER BY id'))).toMatchObject(contents.sweeps);
    expect(asJson(await server.sql('SELECT * FROM measurements ORDER BY id'))).toMatchObject(
      contents.measurements,
    );
    for (const { id, name } of contents.sweeps) expect(await server.client.get(id)).toMatchObject({ name });
    for (const { id, path_gain_db } of contents.measurements)
      expect((await server.client.measurement(id)).path_gain_db).toBeCloseTo(path_gain_db, 6);
  });

  const rowsOf = (id) => server.sql('SELECT * FROM results WHERE sweep_id = $1 ORDER BY point_index', [id]);
  const recordedRowsOf = (id) => contents.results.filter(({ sweep_id }) => sweep_id === id);

  it('resumes its half-finished sweep, or recomputes it if the model has changed its results', async () => {
    const stored = recordedRowsOf(halfFinished.id).length;
    expect(stored).toBeGreaterThan(0);
    expect(stored).toBeLessThan(halfFinished.total_points);
    const isCurrent = (await server.client.get(halfFinished.id)).outdated_by === null;
    const { id } = isCurrent ? halfFinished : await server.client.recompute(halfFinished.id);
    expect(await server.client.wait(id)).toMatchObject({
      status: 'completed',
      done_points: halfFinished.total_points,
    });
    expect(await rowsOf(halfFinished.id)).toMatchObject(
      isCurrent ? butForRounding(contents.resumed) : recordedRowsOf(halfFinished.id),
    );
  });

  it.each(contents.sweeps.filter((sweep) => sweep !== halfFinished))(
    'gives the sweep $name the same rows today, unless the model declares a change to them',
    async ({ id, spec }) => {
      const again = await server.run(spec);
      const recorded = recordedRowsOf(id).map((row) => ({ ...row, sweep_id: again.id }));
      if ((await server.client.get(id)).outdated_by === null)
        expect(await rowsOf(again.id)).toMatchObject(butForRounding(recorded));
      else expect(await rowsOf(again.id)).toHaveLength(recorded.length);
    },
  );

  it('still has every route, field, column, command, flag and export', async () => {
    const released = { openapi: JSON.parse(read('openapi.json')), ...JSON.parse(read('interface.json')) };
    const kept = new Set(promisesOf(await readPublicInterface(server)));
    expect(promisesOf(released).filter((promise) => !kept.has(promise))).toEqual([]);
  });

  it('ends with the tables that the Prisma schema describes', async () => {
    const store = await Store.open(server.ownerUrl);
    const { prisma } = store.database;
    const tables = await query(
      server.ownerUrl,
      `SELECT table_name AS name, array_agg(column_name::text) AS columns FROM information_schema.columns WHERE table_schema = 'internal' GROUP BY 1`,
    );
    for (const { name, columns } of tables) {
      const model = prisma[name.replace(/_(\w)/g, (_, letter) => letter.toUpperCase())];
      expect(Object.keys(model.fields).sort(), name).toEqual(columns.sort());
      await model.findFirst();
    }
    await store.close();
  });

  it('applies a migration again that lost a deadlock to a running process', async () => {
    await query(server.ownerUrl, 'CREATE DATABASE busy');
    const url = urlWith(server.ownerUrl, { pathname: 'busy' });
    await query(
      url,
      `CREATE SEQUENCE tries;
       CREATE FUNCTION lose_twice() RETURNS event_trigger LANGUAGE plpgsql AS
         $$ BEGIN IF nextval('public.tries') <= 2 THEN RAISE deadlock_detected; END IF; END $$;
       CREATE EVENT TRIGGER lose_twice ON ddl_command_start WHEN TAG IN ('CREATE VIEW') EXECUTE FUNCTION lose_twice()`,
    );
    expect(await migrate(url)).toContain('20261222000100_parts');
    expect(await query(url, 'SELECT FROM sweeps')).toEqual([]);
  });

  it('is refused once a newer release has migrated it', async () => {
    await query(
      server.ownerUrl,
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '29990101000000_future', now())`,
    );
    await expect(migrate(server.ownerUrl)).rejects.toThrow(/newer release.*29990101000000_future/);
  });
});

it('notices a removal, and lets additions and new wording pass', () => {
  const route = (parameters, summary) => promisesOf({ paths: { '/a': { get: { summary, parameters } } } });
  const released = route([{ name: 'limit', in: 'query' }], 'Old words');
  expect(
    route(
      [
        { name: 'sort', in: 'query' },
        { name: 'limit', in: 'query' },
      ],
      'New words',
    ),
  ).toEqual(expect.arrayContaining(released));
  expect(route([{ name: 'sort', in: 'query' }], 'Old words')).not.toEqual(expect.arrayContaining(released));
  expect(released).toEqual(expect.arrayContaining(route([], 'Old words')));
});
