import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { EmbeddedPostgres } from '#embedded';
import { createLogger, packagePath } from '#runtime';
import { migrate, Store } from '#store';
import { LocalServer, query, scratchFolder } from './support/local-server.js';
import { promisesOf, readPublicInterface } from './support/public-interface.js';

const asJson = (value) => JSON.parse(JSON.stringify(value));
const within = (value, tolerance) =>
  typeof value === 'number'
    ? expect.toSatisfy((actual) => Math.abs(actual - value) <= tolerance * Math.abs(value))
    : value;

describe.each(readdirSync(packagePath('e2e', 'released')))('what release %s left behind', (version) => {
  const read = (name) => readFileSync(packagePath('e2e', 'released', version, name), 'utf8');
  const contents = JSON.parse(read('contents.json'));
  const halfFinished = contents.sweeps.find(({ name }) => name === 'half-finished');
  let server;

  beforeAll(async () => {
    const dataDir = scratchFolder();
    const postgres = await EmbeddedPostgres.open({
      dataDir,
      latestMigration: '0',
      logger: createLogger('silent'),
    });
    try {
      await query(postgres.databaseUrl, read('database.sql'));
      server = await LocalServer.start({ DUCTSWEEP_DATA_DIR: dataDir });
    } finally {
      await postgres.close();
    }
  });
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

  it('resumes its half-finished sweep', async () => {
    const stored = contents.results.filter(({ sweep_id }) => sweep_id === halfFinished.id).length;
    expect(stored).toBeGreaterThan(0);
    expect(stored).toBeLessThan(halfFinished.total_points);
    expect(await server.client.wait(halfFinished.id)).toMatchObject({ status: 'completed' });
    const rows = await server.sql('SELECT * FROM results WHERE sweep_id = $1 ORDER BY point_index', [
      halfFinished.id,
    ]);
    // The kernel's tolerance against the reference vectors: a later kernel may round differently.
    expect(rows).toMatchObject(
      contents.resumed.map((row) =>
        Object.fromEntries(Object.entries(row).map(([name, value]) => [name, within(value, 1e-6)])),
      ),
    );
  });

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
});
