import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { closeServer, listen } from '#runtime';
import { ductsweep } from './support/command.js';
import { LocalServer, query, scratchFolder } from './support/local-server.js';
import { waitFor } from './support/wait.js';

const dataDir = scratchFolder();
const env = { DUCTSWEEP_DATA_DIR: dataDir, PORT: '0' };
const lockFile = join(dataDir, 'postgres', 'postmaster.pid');
const postgresPid = () => Number(readFileSync(lockFile, 'utf8').split('\n')[0]);
const countRows = async () => Number((await server.sql('SELECT count(*) FROM results'))[0].count);
const refuses = (url) =>
  query(url, 'SELECT').then(
    () => false,
    (error) => error.code === 'ECONNREFUSED',
  );
let server: LocalServer;

function fingerprint(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return paths
    .reduce(
      (hash, path) => hash.update(`${path} ${statSync(join(folder, path)).mtimeMs}`),
      createHash('sha256'),
    )
    .digest('hex');
}

afterEach(() => server?.process.stop());
afterAll(() => rmSync(dataDir, { recursive: true, force: true }));

describe('one data folder, through its life', () => {
  it("starts on an empty folder, prints its addresses and runs the paper's Fig. 4", async () => {
    server = await LocalServer.start(env);
    expect(server.process.stdout).toContain(`${server.url}/queues`);
    expect(server.process.stdout).toMatch(
      /Database +postgresql:\/\/ductsweep_reader@127\.0\.0\.1:\d+\/ductsweep/,
    );
    const { data } = await server.client.list();
    expect(data.map(({ name }) => name)).toEqual(['paper-fig4']);
    expect(await server.client.wait(data[0].id)).toMatchObject({ status: 'completed', done_points: 401 });

    expect(await query(server.ownerUrl, 'SHOW listen_addresses')).toEqual([
      { listen_addresses: '127.0.0.1' },
    ]);
    expect(statSync(join(dataDir, 'credentials.json')).mode & 0o777).toBe(0o600);
    await expect(query(server.ownerUrl.replace(/:\w+@/, ':guess@'), 'SELECT')).rejects.toThrow(/password/);
  });

  it('stops everything on Ctrl-C, and keeps the data and the address of the database', async () => {
    const { readerUrl } = server;
    server = await LocalServer.start(env);
    expect(await countRows()).toBe(401);
    expect((await server.client.list()).data).toHaveLength(1);
    expect((await server.command(['db-url'])).stdout).toBe(`${server.readerUrl}\n`);
    expect(new URL(server.readerUrl).password).toBe(new URL(readerUrl).password);

    expect(await server.process.stop('SIGINT')).toBe(0);
    expect(server.process.stderr).toBe('');
    expect(existsSync(lockFile)).toBe(false);
  });

  it('takes over a PostgreSQL that kill -9 left running, and stops it in the end', async () => {
    server = await LocalServer.start(env);
    const orphan = postgresPid();
    await server.process.stop('SIGKILL');
    expect(await countRows()).toBe(401);

    server = await LocalServer.start(env);
    expect(postgresPid()).toBe(orphan);
    expect(await server.run({ grid: { distance: 5 } })).toMatchObject({ status: 'completed' });
    await server.process.stop();
    expect(existsSync(lockFile)).toBe(false);
  });

  it("recovers from kill -9 of everything, even when PostgreSQL's process id has been reused", async () => {
    server = await LocalServer.start(env);
    const lock = readFileSync(lockFile, 'utf8');
    await server.process.stop('SIGKILL');
    process.kill(postgresPid(), 'SIGKILL');
    await waitFor('PostgreSQL to die', () => refuses(server.readerUrl));
    // A live process of the user that PostgreSQL runs as: the one case that PostgreSQL cannot tell from a live server.
    const { uid, gid } = statSync(lockFile);
    const stranger = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 240_000)'], { uid, gid, cwd: '/' });
    try {
      writeFileSync(lockFile, lock.replace(/^\d+/, String(stranger.pid)));
      server = await LocalServer.start(env);
      expect(await countRows()).toBe(402);
      expect(stranger.signalCode).toBeNull();
    } finally {
      stranger.kill();
    }
  });

  it('starts PostgreSQL again when it dies under a running server', async () => {
    server = await LocalServer.start(env);
    const first = postgresPid();
    process.kill(first, 'SIGQUIT');
    await waitFor(
      'a new PostgreSQL',
      async () => (await fetch(`${server.url}/ready`)).ok && existsSync(lockFile) && postgresPid() !== first,
    );
    expect(await server.run({ grid: { distance: 6 } })).toMatchObject({ status: 'completed' });
  });

  it('runs commands with no server, several at once, and leaves nothing running', async () => {
    const finished = await Promise.all([
      ductsweep(['run', '-', '--json'], env, 'grid: { distance: [1, 2, 3] }'),
      ductsweep(['sql', 'SELECT min(distance_m) FROM results', '--format', 'csv'], env),
      ductsweep(['status', 'paper-fig4'], env),
    ]);
    expect(finished.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(JSON.parse(finished[0].stdout)).toMatchObject({ status: 'completed', done_points: 3 });
    expect(finished[1].stdout).toBe('min\n1\n');
    expect(finished[2].stdout).toContain('401 of 401 points');
    expect(existsSync(lockFile)).toBe(false);
  });

  it.each([
    [
      'a newer release',
      'ductsweep.json',
      '{"migration": "29990101000000_future"}',
      /newer release.*untouched/,
    ],
    ['another major version of PostgreSQL', 'postgres/PG_VERSION', '12\n', /from PostgreSQL 12.*untouched/],
  ])('leaves a folder from %s untouched', async (_, name, text, message) => {
    const original = readFileSync(join(dataDir, name));
    writeFileSync(join(dataDir, name), text);
    const before = fingerprint(dataDir);
    const { code, stderr } = await ductsweep(['up'], env);
    const after = fingerprint(dataDir);
    writeFileSync(join(dataDir, name), original);
    expect({ code, after }).toEqual({ code: 1, after: before });
    expect(stderr).toMatch(message);
  });

  it.each([
    ['PORT', /Port \d+ on 127\.0\.0\.1 is already in use.*set PORT/],
    ['DUCTSWEEP_DB_PORT', /Port \d+ is taken.*DUCTSWEEP_DB_PORT/],
  ])('says so when %s is taken', async (setting, message) => {
    const occupant = await listen('127.0.0.1', 0);
    const { code, stderr } = await ductsweep(['up'], { ...env, [setting]: String(occupant.address().port) });
    await closeServer(occupant);
    expect(code).toBe(1);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(existsSync(lockFile)).toBe(false);
  });
});

it.each([
  [['up'], { PORT: 'eighty' }, /PORT is "eighty"; it must be a whole number from 0 to 65535/],
  [['up'], { HOST: '0.0.0.0' }, /no key.*DUCTSWEEP_API_KEYS/],
  [
    ['up'],
    { DATABASE_URL: 'mysql://user:hunter2@localhost/db' },
    /DATABASE_URL must be a URL that starts with postgresql:\/\/ or postgres:\/\/\.\n$/,
  ],
  [['worker'], {}, /needs DATABASE_URL/],
  [
    ['worker'],
    { HOST: '0.0.0.0', DUCTSWEEP_WORKER_PORT: '0', DATABASE_URL: 'postgresql:///unused' },
    /no key.*DUCTSWEEP_API_KEYS/,
  ],
  [['submit', '-'], {}, /No ductsweep server is running/],
])('refuses %j with %j', async (args, settings, message) => {
  const { code, stderr } = await ductsweep(args, { ...env, ...settings }, 'grid: { distance: 1 }');
  expect(stderr).toMatch(message);
  expect(code).toBe(1);
});
