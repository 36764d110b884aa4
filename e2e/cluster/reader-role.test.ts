import { afterAll, beforeAll, expect, test } from 'vitest';
import { Deployment } from '../support/deployment.js';
import { query } from '../support/local-server.js';
import { randomSecret, urlWith } from '../support/services.js';
import { specOf } from '../support/sized-spec.js';

let deployment: Deployment;

beforeAll(async () => {
  deployment = await Deployment.prepare({ backend: 'postgres' });
});
afterAll(() => deployment?.dispose());

/** Runs a sweep on a new database, whose owner has only the rights given. BullMQ's tables are there too. */
async function sweepAs(owner: string, rights: string) {
  const password = randomSecret();
  const { url } = deployment.postgres;
  await query(url, `CREATE ROLE ${owner} LOGIN ${rights} PASSWORD '${password}'`);
  await query(url, `CREATE DATABASE ${owner} OWNER ${owner}`);
  const env = {
    DATABASE_URL: urlWith(url, { username: owner, password, pathname: owner }),
    DUCTSWEEP_URL: undefined,
    DUCTSWEEP_DATA_DIR: `/nonexistent/${owner}`,
  };
  const migration = await deployment.command(['migrate'], env);
  expect(migration.code, migration.stderr).toBe(0);
  const run = await deployment.command(['run', '-'], env, JSON.stringify(specOf(100)));
  expect(run.code, run.stderr).toBe(0);
  return { env, migration };
}

test.for([
  ['a_superuser', 'SUPERUSER'],
  ['a_role_maker', 'CREATEROLE'],
])(
  'on an outside database owned by %s, the role reads the views and nothing else',
  async ([owner, rights]) => {
    const { env } = await sweepAs(owner, rights);
    const readerUrl = (await deployment.command(['db-url'], env)).stdout.trim();
    expect(await query(readerUrl, 'SELECT count(*)::integer FROM results')).toEqual([{ count: 100 }]);
    expect(await query(readerUrl, 'SHOW statement_timeout')).toEqual([{ statement_timeout: '1min' }]);

    const tables = await query<{ name: string }>(
      env.DATABASE_URL,
      `SELECT schemaname || '.' || tablename AS name FROM pg_tables WHERE schemaname !~ '^pg_|^information_schema'`,
    );
    expect(tables).toEqual(expect.arrayContaining([{ name: 'internal.secret' }, { name: 'bullmq.job' }]));
    for (const sql of [
      ...tables.map(({ name }) => `SELECT FROM ${name}`),
      'DELETE FROM internal.result',
      `UPDATE measurements SET filename = ''`,
      `SELECT internal.settle_chunk('', 1, 1, 0, 0, NULL)`,
      'CREATE TABLE public.mine ()',
      'CREATE TEMPORARY TABLE mine ()',
      'CREATE SCHEMA mine',
      'DROP VIEW results',
    ]) {
      // The role may leave read-only mode, so it is the grants that must hold.
      await expect(query(readerUrl, `BEGIN READ WRITE; ${sql}`), sql).rejects.toMatchObject({
        code: '42501',
      });
    }
  },
);

test('an owner that may not create roles still runs sweeps, is told what is missing, and can mend it', async () => {
  const { env, migration } = await sweepAs('a_plain_owner', '');
  expect(migration.stderr).toContain('CREATEROLE');
  const count = ['sql', 'SELECT count(*) FROM results', '--format', 'csv'];
  expect(await deployment.command(count, env)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('Grant it CREATEROLE'),
  });

  await query(deployment.postgres.url, 'ALTER ROLE a_plain_owner CREATEROLE');
  expect(await deployment.command(['migrate'], env)).toMatchObject({ code: 0, stderr: '' });
  expect((await deployment.command(count, env)).stdout).toBe('count\n100\n');
});
