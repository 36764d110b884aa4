import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { parse } from 'csv-parse/sync';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { DuctsweepClient } from '#client';
import { readMeasurement } from '#measurement';
import { RESULT_COLUMNS } from '#sweep';
import { LocalServer, query, scratchFolder } from './support/local-server.js';

const NAMES = RESULT_COLUMNS.map(({ name }) => name);
const LABELS = ['=1+1', 'Café "B"; 2, east', '-5 dB', 'plain'];
const LARGE = 100_000;
const folder = scratchFolder();
const inFolder = (name) => join(folder, name);
let server: LocalServer, client: DuctsweepClient, id, rows, largeId, duckdb: DuckDBConnection;

const bytesOf = async (...request) => (await client.export(...request)).arrayBuffer();
const csvOf = async (sweepId, asked) =>
  parse(Buffer.from(await bytesOf(sweepId, 'csv', asked)), { columns: true, bom: true });
const ask = async (sql, path) => (await duckdb.runAndReadAll(sql, [path])).getRowObjectsJS();

/** A sweep of many slices, made quickly by copying one computed row. */
async function largeSweep() {
  const { id } = await server.run({ grid: { distance: 5 } });
  const copied =
    'status, warnings, mode_count, dominant_mode, mean_delay_ns, rms_delay_spread_ns, capacity_mbps';
  await query(
    server.ownerUrl,
    `INSERT INTO internal.result (sweep_id, point_index, path_gain_db, ${copied})
     SELECT sweep_id, i, NULLIF(i * 7919 % 1000, 0), ${copied} FROM internal.result, generate_series(1, ${LARGE - 1}) i WHERE sweep_id = $1`,
    [id],
  );
  return id;
}

/** A download that nobody reads. */
async function stall(sweepId) {
  const [response] = await once(
    get(client.http.url(`/sweeps/${sweepId}/results`, { format: 'csv' })),
    'response',
  );
  return response;
}

beforeAll(async () => {
  server = await LocalServer.start();
  client = server.client;
  duckdb = await (await DuckDBInstance.create()).connect();
  const points = LABELS.map((label, index) => ({ label, distance: 2 + index, gamma: 'closed' }));
  ({ id } = await server.run({ name: '=<b>Büro</b>/1', points, grid: { diameter: ['2 in', '12 in'] } }));
  rows = (await client.results(id)).data;
  largeId = await largeSweep();
});
afterAll(async () => {
  duckdb?.closeSync();
  rmSync(folder, { recursive: true });
  await server?.dispose();
});

describe('CSV', () => {
  it('has the column names, exact numbers, empty nulls and no formulas', async () => {
    const cell = (value) =>
      Array.isArray(value) ? `{${value}}` : String(value ?? '').replace(/^(=1|-5 dB)/, "'$1");
    expect(await csvOf(id)).toEqual(
      rows.map((row) => Object.fromEntries(NAMES.map((name) => [name, cell(row[name])]))),
    );
    expect(rows.map((row) => row.dominant_mode)).toContain('TE6,1');
  });

  it('has a byte-order mark only where a label needs it, and a safe file name', async () => {
    const start = async (sweepId) =>
      Buffer.from(await bytesOf(sweepId, 'csv', { point_index: 0 })).toString('utf8', 0, 11);
    expect([await start(id), await start(largeId)]).toEqual(['\uFEFFsweep_id', 'sweep_id,po']);
    expect((await client.export(id, 'csv')).headers.get('content-disposition')).toMatch(
      /^attachment; filename="b-Buro-b-1.csv"/,
    );
  });

  it.each([
    [{}, 'true ORDER BY point_index'],
    [{ sort: '-point_index', point_index: '5..20005' }, 'point_index BETWEEN 5 AND 20005 ORDER BY 1 DESC'],
    [
      { sort: '-path_gain_db', path_gain_db: '!>250' },
      '(path_gain_db > 250) IS NOT TRUE ORDER BY path_gain_db DESC NULLS LAST, 1',
    ],
  ])('with %j keeps every row and its order across slices', async (asked, clauses) => {
    const expected = await server.sql(`SELECT point_index FROM results WHERE sweep_id = $1 AND ${clauses}`, [
      largeId,
    ]);
    const lines = (await (await client.export(largeId, 'csv', asked)).text()).trimEnd().split('\n').slice(1);
    expect(lines.map((line) => line.split(',', 2)[1]).join()).toBe(
      expected.map((row) => row.point_index).join(),
    );
  });
});

describe('Parquet', () => {
  it('holds the rows exactly', async () => {
    expect(await parquetReadObjects({ file: await bytesOf(id, 'parquet') })).toEqual(rows);
  });

  it('joins row groups into one file that DuckDB reads', async () => {
    const bytes = await bytesOf(largeId, 'parquet');
    expect(parquetMetadata(bytes).row_groups.length).toBeGreaterThan(1);
    writeFileSync(inFolder('large.parquet'), Buffer.from(bytes));
    const totals = 'count(DISTINCT point_index)::integer AS points, sum(path_gain_db)::integer AS gain';
    expect(await ask(`SELECT ${totals} FROM read_parquet($1)`, inFolder('large.parquet'))).toEqual(
      await server.sql(`SELECT ${totals} FROM results WHERE sweep_id = $1`, [largeId]),
    );
  });
});

it('gives whole files when no row passes', async () => {
  expect(await (await client.export(largeId, 'csv', { gamma: 1 })).text()).toBe(`${NAMES}\n`);
  writeFileSync(
    inFolder('none.parquet'),
    Buffer.from(await bytesOf(id, 'parquet', { gamma: 1, sort: 'label' })),
  );
  expect(await ask('SELECT path_gain_db FROM read_parquet($1)', inFolder('none.parquet'))).toEqual([]);
});

it('serves others while more downloads stall than there are connections', async () => {
  const stalled = await Promise.all(Array.from({ length: 14 }, () => stall(largeId)));
  expect((await client.summary(id)).count).toBe(rows.length);
  expect(await csvOf(id)).toHaveLength(rows.length);
  for (const response of stalled) response.destroy();
});

it('breaks off a download whose sweep is deleted', async () => {
  const doomed = await largeSweep();
  const response = await stall(doomed);
  await client.delete(doomed);
  await expect(buffer(response)).rejects.toThrow(/aborted/);
});

describe('commands', () => {
  it.each(['csv', 'parquet'])('export writes %s by extension, and DuckDB reads it', async (format) => {
    const file = inFolder(`rows.${format.toUpperCase()}`);
    const { stdout } = await server.command([
      'export',
      id,
      '--out',
      file,
      '--where',
      'status!=invalid_geometry',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toEqual({ file, format, bytes: readFileSync(file).length });
    const read = await ask(`SELECT label, dominant_mode, path_gain_db FROM read_${format}($1)`, file);
    const { label, dominant_mode, path_gain_db } = rows.filter((row) => row.status === 'ok')[1];
    expect([read.length, read[1]]).toEqual([4, { label, dominant_mode, path_gain_db }]);
  });

  it('export pipes rows, or a point', async () => {
    const piped = await server.command([
      'export',
      id,
      '-w',
      'distance>=4',
      '--sort',
      '-point_index',
      '--json',
    ]);
    expect(JSON.parse(piped.stdout)).toEqual(rows.filter((row) => row.distance_m >= 4).reverse());
    const point = String(rows.findIndex((row) => row.status === 'ok'));
    const { stdout } = await server.command(['export', id, '--point', point]);
    expect(readMeasurement(Buffer.from(stdout), 'point.s2p').response.frequency_hz[0]).toBe(2.4e9);
    expect((await server.command(['export', id, '--point', point, '--format', 'tdl'])).stdout).toMatch(
      /^delay_ns,re,im\n/,
    );
  });

  it('a failed export leaves the old file alone', async () => {
    writeFileSync(inFolder('kept.csv'), 'old');
    const { code, stderr } = await server.command([
      'export',
      id,
      '--out',
      inFolder('kept.csv'),
      '-w',
      'status=fine',
    ]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/not a known status/)]);
    expect(readFileSync(inFolder('kept.csv'), 'utf8')).toBe('old');
    expect(readdirSync(folder).filter((name) => name.endsWith('.part'))).toEqual([]);
  });

  it('run writes rows and a plot, and sums up', async () => {
    const args = ['run', '-', '--out', inFolder('run.csv'), '--plot', inFolder('run.svg')];
    const { code, stdout } = await server.command(
      args,
      'grid: { distance: [5, 9], diameter: [6 in, 12 in], band: ism-915 }',
    );
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Points: 2 ok, 2 no_signal\n[^]*Path gain: -.* to -.* dB\n.*spread.*ns\nWrote/),
    ]);
    expect(parse(readFileSync(inFolder('run.csv')), { columns: true })).toHaveLength(4);
    expect(readFileSync(inFolder('run.svg'), 'utf8')).toMatch(/^<svg/);
  });

  it('run refuses a path that it cannot use before it computes', async () => {
    const spec = inFolder('runs.csv');
    writeFileSync(spec, 'label,distance\nA,5\n');
    const before = (await client.list()).data.length;
    for (const [args, message] of [
      [['--out', inFolder('missing/rows.csv')], /no such file or folder/],
      [['--out', spec], /the spec itself/],
      [['--plot', inFolder('plot.jpg')], /\.png, \.svg/],
    ])
      expect(await server.command(['run', spec, ...args])).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(message),
      });
    expect((await client.list()).data).toHaveLength(before);
  });
});
