// Records this version's database and public interface in e2e/released/VERSION, for every later release to be tested against.
import './ensure-built.js';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const { default: pg } = await import('pg');
const { packagePath, packageVersion } = await import('#runtime');
const { computeSweep } = await import('#sdk');
const { LocalServer, query } = await import('../dist/e2e/support/local-server.js');
const { readPublicInterface } = await import('../dist/e2e/support/public-interface.js');
const { waitFor } = await import('../dist/e2e/support/wait.js');

const TABLES = [
  'public._prisma_migrations',
  ...['measurement', 'sweep', 'sweep_constants', 'chunk', 'result'].map((name) => `internal.${name}`),
];
// Costly points, so that a few of them make several chunks.
const HALF_FINISHED = {
  name: 'half-finished',
  grid: {
    distance: { from: 1, to: 20, count: 20, scale: 'log' },
    diameter: '18 in',
    band: 'ism-5800',
    gamma: [-0.5, 0],
  },
  options: { frequency_points: 32769, mismatch: 'two-port' },
};

async function fill({ client, ownerUrl, ...server }) {
  const run = async (spec) => client.wait((await client.submit(spec)).id);
  for (const { id } of (await client.list()).data) await client.delete(id);
  await run({
    name: 'finished',
    grid: {
      distance: [2.44, 25],
      diameter: [0.05, 0.1524, 0.192],
      gamma: -0.9,
      band: ['ism-915', 'ism-2400'],
    },
  });
  await run({
    name: 'listed',
    points: [
      { distance: 5, diameter: '8 in', label: 'Café' },
      { distance: 9, width: 0.4, height: 0.2, label: '=1' },
    ],
  });
  const exported = await client.http.request('/channel?format=s2p', {
    method: 'POST',
    body: { point: { distance: 2 }, options: { frequency_points: 65 } },
  });
  const measurement = await client.upload(new Uint8Array(await exported.arrayBuffer()), 'short.s2p');
  await run({ name: 'fitted', measurement: measurement.id, grid: { distance: [1.9, 2, 2.1] } });

  // The first chunk to arrive is stored, whichever it is, and the others are held.
  await query(
    ownerUrl,
    `CREATE SEQUENCE internal.arrivals;
     CREATE FUNCTION internal.hold() RETURNS trigger LANGUAGE plpgsql AS
       $$BEGIN IF nextval('internal.arrivals') > 1 THEN PERFORM pg_sleep(600); END IF; RETURN NULL; END$$;
     CREATE TRIGGER hold BEFORE INSERT ON internal.result FOR EACH STATEMENT EXECUTE FUNCTION internal.hold()`,
  );
  const { id } = await client.submit(HALF_FINISHED);
  await waitFor('the first chunk', async () => (await client.get(id)).done_points > 0);
  await waitFor(
    'a held chunk',
    async () =>
      (await query(ownerUrl, `SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)).length > 0,
  );
  // Frozen, so that the dump is of one moment.
  server.process.child.kill('SIGSTOP');
}

async function dump(databaseUrl) {
  const folder = packagePath('prisma', 'migrations');
  const migrations = readdirSync(folder)
    .filter((name) => /^\d/.test(name))
    .sort();
  const parts = migrations.map((name) => readFileSync(join(folder, name, 'migration.sql'), 'utf8'));
  const [{ columns }] = await query(
    databaseUrl,
    `SELECT string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum) AS columns
     FROM pg_attribute WHERE attrelid = '_prisma_migrations'::regclass AND attnum > 0`,
  );
  parts.push(`CREATE TABLE public._prisma_migrations (${columns});`);
  for (const table of TABLES) {
    const [{ rows }] = await query(databaseUrl, `SELECT json_agg(t)::text AS rows FROM ${table} t`);
    parts.push(
      `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, ${pg.escapeLiteral(rows)});`,
    );
  }
  return `${parts.join('\n')}\n`;
}

const folder = packagePath('e2e', 'released', packageVersion);
if (existsSync(folder))
  throw new Error(`${folder} exists, and a released record is never rewritten. Raise the version first.`);
const server = await LocalServer.start();
try {
  const { openapi, ...rest } = await readPublicInterface(server);
  await fill(server);
  const contents = {
    results: await server.sql('SELECT * FROM results ORDER BY sweep_id, point_index'),
    sweeps: await server.sql(
      'SELECT id, name, priority, total_points, model_version, measurement_id, created_at, spec FROM sweeps ORDER BY id',
    ),
    measurements: await server.sql('SELECT * FROM measurements ORDER BY id'),
    resumed: [...computeSweep(HALF_FINISHED)],
  };
  const database = await dump(server.ownerUrl);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'database.sql'), database);
  writeFileSync(join(folder, 'contents.json'), `${JSON.stringify(contents).replaceAll('},{', '},\n{')}\n`);
  writeFileSync(join(folder, 'openapi.json'), `${JSON.stringify(openapi)}\n`);
  writeFileSync(join(folder, 'interface.json'), `${JSON.stringify(rest, null, 1)}\n`);
  console.log(`Recorded ${folder}`);
} finally {
  await query(
    server.ownerUrl,
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE wait_event = 'PgSleep'; DROP FUNCTION IF EXISTS internal.hold CASCADE`,
  );
  server.process.child.kill('SIGCONT');
  await server.dispose();
}
