import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { packagePath } from '#runtime';
import { cleanEnv, ductsweep, start } from './support/command.js';
import { LocalServer, query } from './support/local-server.js';
import { findOnPath, leaveOut } from './support/tools.js';

let server: LocalServer;
beforeAll(async () => (server = await LocalServer.start()));
afterAll(() => server?.dispose());

function file(name, contents) {
  const path = join(server.env.DUCTSWEEP_DATA_DIR, name);
  writeFileSync(path, contents);
  return path;
}

describe('run', () => {
  it('uses the running server, and ends with a summary', async () => {
    const { code, stdout } = await server.command(['run', packagePath('examples', 'paper-fig6.yaml')]);
    const { data } = await server.client.list({ name: 'paper-fig6' });
    expect(stdout).toContain(`Sweep ${data[0].id} (paper-fig6) is completed`);
    expect(code).toBe(0);
  });

  it('takes a spec that refers to a spreadsheet beside it', async () => {
    file(
      'my runs.csv',
      Buffer.from('Survey\r\n\r\nLabel;Distance (ft);Diameter (cm)\r\nCafé;40;30,5\r\n', 'latin1'),
    );
    const { stdout } = await server.command(['run', file('survey.yaml', 'points: my runs.csv'), '--json']);
    const rows = await server.sql('SELECT label, distance_m, diameter_m FROM results WHERE sweep_id = $1', [
      JSON.parse(stdout).id,
    ]);
    expect(rows).toEqual([{ label: 'Café', distance_m: 12.192, diameter_m: 0.305 }]);
  });

  it('exits with 1, and gives the reason, when the sweep fails', async () => {
    await query(
      server.ownerUrl,
      'ALTER TABLE internal.result ADD CONSTRAINT unlucky CHECK (distance_m <> 13.13) NOT VALID',
    );
    const { code, stdout } = await server.command(['run', '-'], 'grid: { distance: [1, 13.13] }');
    expect(stdout).toMatch(/is failed[^]*unlucky/);
    expect(code).toBe(1);
  });

  it.each([
    [() => 'nowhere.yaml', /Cannot read nowhere\.yaml: there is no such file/],
    [() => file('typo.yaml', 'grid: { distnce: 1 }'), /grid\.distnce.*Did you mean "distance"/],
    [() => file('broken.yaml', 'grid:\n  distance: [1,\n'), /broken\.yaml[^]*line \d+, column \d+/],
  ])('explains a spec that cannot be used, with no stack (%#)', async (path, message) => {
    const { code, stdout, stderr } = await server.command(['run', path()]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect([code, stdout]).toEqual([1, '']);
  });
});

describe('sql', () => {
  const SELECT = `SELECT count(*) AS n, -1.5 AS number, '=1+1' AS formula, 'TE6,1' AS mode, NULL AS nothing, E'\\033[2J' AS escape`;

  it.each([
    ['table', 'n  number  formula  mode   nothing  escape\n1    -1.5  =1+1     TE6,1           \\x1b[2J\n'],
    ['csv', `n,number,formula,mode,nothing,escape\n1,-1.5,'=1+1,"TE6,1",,\x1b[2J\n`],
    ['jsonl', '{"n":1,"number":-1.5,"formula":"=1+1","mode":"TE6,1","nothing":null,"escape":"\\u001b[2J"}\n'],
  ])('prints %s', async (format, expected) => {
    expect((await server.command(['sql', SELECT, '--format', format])).stdout).toBe(expected);
  });

  it('keeps columns of the same name apart in JSON', async () => {
    const { stdout } = await server.command(['sql', 'SELECT min(1), min(2)', '--format', 'jsonl']);
    expect(stdout).toBe('{"min":1,"min_2":2}\n');
  });

  it('prints every batch of a long result, and the header of an empty one', async () => {
    const { stdout } = await server.command(
      ['sql', '-', '--format', 'csv'],
      'SELECT generate_series(1, 10000) AS n;\n',
    );
    expect(stdout).toBe(`n\n${Array.from({ length: 10_000 }, (_, index) => `${index + 1}\n`).join('')}`);
    expect((await server.command(['sql', 'SELECT id FROM sweeps WHERE false'])).stdout).toBe('id\n');
  });

  it('ends quietly when its reader leaves early', async () => {
    const running = start(['sql', 'SELECT generate_series(1, 1e9::int)'], server.env);
    running.child.stdout.once('data', () => running.child.stdout.destroy());
    expect([await running.exited, running.stderr]).toEqual([0, '']);
  });

  it.each([
    [
      'SELECT path_gain FROM results',
      /column "path_gain" does not exist, at character 8\. Perhaps.*path_gain_db/,
    ],
    ['DELETE FROM results', /the views are read-only/],
    ['DELETE FROM measurements', /read-only|permission denied/],
  ])('reports why it cannot %s', async (sql, message) => {
    expect(await server.command(['sql', sql])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

it("keeps off a server that holds another data folder's sweeps", async () => {
  const env = {
    PORT: new URL(server.url).port,
    DUCTSWEEP_DATA_DIR: join(server.env.DUCTSWEEP_DATA_DIR, 'other'),
  };
  const { stderr } = await ductsweep(['submit', '-'], env, 'grid: { distance: 1 }');
  expect(stderr).toContain('No ductsweep server is running');
});

it('estimates a sweep without storing it', async () => {
  const { stdout } = await server.command(['estimate', packagePath('examples', 'standard-grid.json')]);
  expect(stdout).toMatch(/^150,000 points: about .* on 2 workers, and \d+ MB/);
  expect((await server.client.list({ name: 'standard-grid' })).data).toEqual([]);
});

it('takes a name for an id, unless several sweeps have it', async () => {
  const { id } = await server.run({ name: 'twin', grid: { distance: 1 } });
  expect(JSON.parse((await server.command(['status', 'twin', '--json'])).stdout).id).toBe(id);
  await server.run({ name: 'twin', grid: { distance: 2 } });
  expect(await server.command(['delete', 'twin'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(id),
  });
});

describe('the example programs', () => {
  it.for([
    ['curl', 'sh', 'sweep.sh', /^\W?sweep_id,point_index,distance_m.*\r?\n(\w+,\d,[124]0,.*\r?\n){3}$/],
    ['python3', 'python3', 'sweep.py', /^0\.2032 m: \d+ ns\n0\.3048 m: \d+ ns\n$/],
  ])('work with %s', ([tool, program, script, expected], test) => {
    if (!findOnPath(tool)) return test.skip(leaveOut(`the ${tool} example`, tool));
    const env = cleanEnv({ DUCTSWEEP_URL: server.url });
    expect(
      execFileSync(program, [packagePath('examples', 'programs', script)], { env, encoding: 'utf8' }),
    ).toMatch(expected);
  });
});
