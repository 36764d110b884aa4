import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { packagePath } from '#runtime';
import { send } from './support/http.js';
import { LocalServer } from './support/local-server.js';

const WORKBOOK = packagePath('examples', 'duct-schedule.xlsx');
const DUCTS = [
  ['S-1', 25.908, null, 0.6096],
  ['S-2', 8.0772, 0.254, null],
  ['S-3', 19.05, null, 0.508],
  ['S-4', 5.4864, 0.1905, null],
];

let server: LocalServer;
beforeAll(async () => (server = await LocalServer.start()));
afterAll(() => server?.dispose());

async function ductsOf(id) {
  const rows = await server.sql(
    'SELECT label, distance_m, diameter_m, width_m FROM results WHERE sweep_id = $1 ORDER BY point_index',
    [id],
  );
  return rows.map((row) => Object.values(row));
}

async function post(path, body) {
  const reply = await send(`${server.url}/api/v1/${path}`, 'POST', {}, body);
  return { ...JSON.parse(reply.body), code: reply.status };
}

it('runs a workbook, with its notices on standard error', async () => {
  const { stdout, stderr } = await server.command(['run', WORKBOOK, '--json']);
  expect(await ductsOf(JSON.parse(stdout).id)).toEqual(DUCTS);
  expect(stderr).toMatch(
    /^Notice: The column "Flow \(CFM\)" is passed over.*\nNotice: .*"Level 1".*\nNotice: .*total/m,
  );
});

it('takes a workbook as a body, and records a spec that gives the same again', async () => {
  const sweep = await post('sweeps?filename=Tower%20A.xlsx', readFileSync(WORKBOOK));
  expect(sweep).toMatchObject({ code: 202, name: 'Tower A', total_points: 4, notices: { length: 3 } });
  const { spec_text } = await server.client.get(sweep.id);
  expect(await server.client.estimate(spec_text)).toMatchObject({ total_points: 4, notices: sweep.notices });
  expect(await post('sweeps', readFileSync(WORKBOOK).subarray(0, 900))).toMatchObject({
    code: 400,
    detail: expect.stringContaining('cut short'),
  });
});

it('takes UTF-16 with tabs as a body, and has no notices for clean input', async () => {
  const text = Buffer.from('\ufeff"Ducts"\t""\r\n"Size"\t"Length"\r\n"10""ø"\t"12\' - 6"""\r\n', 'utf16le');
  expect(await post('sweeps/estimate', text)).toMatchObject({
    name: 'schedule',
    total_points: 1,
    notices: [],
  });
  expect((await server.client.submit({ grid: { distance: 1 } })).notices).toEqual([]);
});

it('does not take a spec that lacks its grid for a schedule', async () => {
  expect((await post('sweeps/estimate', 'distance:\n  - 5\n')).detail).toContain('Put it under "grid"');
});

it("says how a measurement's column was read", async () => {
  const csv = (level) =>
    Buffer.from(
      [`frequency (GHz),${level},phase (deg)`]
        .concat(Array.from({ length: 32 }, (_, step) => `${2400 + step}e-3,-20,${-step}`))
        .join('\n'),
    );
  expect((await server.client.upload(csv('S21 (dB)'), 'a.csv')).notices).toEqual([]);
  expect((await server.client.upload(csv('magnitude'), 'b.csv')).notices).toEqual([
    expect.stringContaining('in dB'),
  ]);
});

it('keeps labels through an export and a second run', async () => {
  const labels = ['-1 basement', "'-1", '=A1', '007', 'NA', 'Total', '#2 riser'];
  const points = labels.map((label, index) => ({ label, distance: index + 1, diameter: 0.25 }));
  const out = join(server.env.DUCTSWEEP_DATA_DIR, 'first.csv');
  await server.command(['run', '-', '--out', out], JSON.stringify({ points }));
  const { stdout, stderr } = await server.command(['run', out, '--json']);
  expect((await ductsOf(JSON.parse(stdout).id)).map(([label]) => label)).toEqual(labels);
  expect(stderr).not.toContain('Notice');
});
