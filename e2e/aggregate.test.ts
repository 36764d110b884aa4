import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { DuctsweepClient } from '#client';
import { LocalServer, query } from './support/local-server.js';

const QUICK = { frequency_points: 33 };
const metric = 'path_gain_db';
let server: LocalServer, client: DuctsweepClient, id, rows;

const rowsOf = (sweepId) =>
  server.sql('SELECT * FROM results WHERE sweep_id = $1 ORDER BY point_index', [sweepId]);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const near = (value) => expect.closeTo(value, 9);

/** A sum's last digits depend on the order in which the plan meets the rows. */
const withMeans = (groups, ...means) =>
  groups.map((group) => ({
    ...group,
    ...Object.fromEntries(means.map((name) => [name, near(group[name])])),
  }));

function percentile(sorted, share) {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/** A sweep whose path gain is then replaced by a formula with a known answer. */
async function sweepWith(spec, formula) {
  const { id } = await server.run({ options: QUICK, ...spec });
  await query(server.ownerUrl, `UPDATE internal.result SET path_gain_db = ${formula} WHERE sweep_id = $1`, [
    id,
  ]);
  return id;
}

beforeAll(async () => {
  server = await LocalServer.start();
  client = server.client;
  const distance = { from: 1, to: 1000, count: 600, scale: 'log' };
  const grid = {
    distance,
    diameter: ['6 in', '12 in', '304.8 mm'],
    gamma: [0, -0.9, 'open'],
    band: 'ism-915',
  };
  ({ id } = await server.run({ grid, options: QUICK }));
  rows = await rowsOf(id);
});
afterAll(() => server?.dispose());

describe('aggregate', () => {
  it('gives each group its statistics, counts nulls apart, and a repeated value once', async () => {
    const { data, sql } = await client.aggregate(id, { metric, x: 'gamma', series: 'diameter' });
    expect(data.map((group) => [group.diameter_m, group.gamma, group.count, group.null_count])).toEqual([
      [0.1524, -0.9, 0, 600],
      [0.1524, 0, 0, 600],
      [0.3048, -0.9, 600, 0],
      [0.3048, 0, 600, 0],
    ]);
    expect(data[0]).toMatchObject({ min: null, mean: null, max: null, p50: null });
    const own = rows.filter((row) => row.diameter_m === 0.3048 && row.gamma === 0);
    const values = own.map((row) => row[metric]).sort((a, b) => a - b);
    expect(data[3]).toMatchObject({
      min: values[0],
      max: values.at(-1),
      mean: near(sum(values) / 600),
      p05: near(percentile(values, 0.05)),
      p50: near(percentile(values, 0.5)),
      p95: near(percentile(values, 0.95)),
      point_index: own[0].point_index,
    });
    expect((await server.sql(sql)).slice(2)).toEqual(withMeans(data.slice(2), 'mean'));
  });

  it('bins a long log axis evenly, and loses neither end', async () => {
    const { data, x, sql } = await client.aggregate(id, {
      metric,
      x: 'distance_m',
      diameter: '12in',
      gamma: 0,
    });
    expect(x).toEqual({ column: 'distance_m', scale: 'log', bins: 100 });
    expect([data[0].distance_m_from, data.at(-1).distance_m_to]).toEqual([1, 1000]);
    expect(sum(data.map(({ count }) => count))).toBe(600);
    expect(data.every(({ count }) => count >= 5 && count <= 7)).toBe(true);
    expect(
      data.every((bin) => bin.distance_m >= bin.distance_m_from && bin.distance_m < bin.distance_m_to),
    ).toBe(true);
    expect(await server.sql(sql)).toEqual(withMeans(data, 'mean', 'distance_m'));
  });

  it('stops binning once a filter leaves few values', async () => {
    const { data, x } = await client.aggregate(id, {
      metric,
      x: 'distance',
      distance: '..10',
      percentiles: false,
    });
    expect([x.bins, data.length, data[0].distance_m, data[0].p50]).toEqual([null, 200, 1, undefined]);
  });

  it('groups by a metric, with the rows that lack it apart', async () => {
    const { data } = await client.aggregate(id, { metric: 'mode_count', x: metric, bins: 4 });
    expect(data.at(-1)).toMatchObject({ path_gain_db: null, path_gain_db_from: null });
    expect(sum(data.slice(0, -1).map(({ count }) => count))).toBe(1200);
  });

  it('groups by a constant or by nothing, and has no group for no rows', async () => {
    expect((await client.aggregate(id, { metric, x: 'band', series: 'width' })).data).toMatchObject([
      { band: 'ism-915', width_m: null, count: 1200 },
    ]);
    expect((await client.aggregate(id, { metric })).data).toMatchObject([{ count: 1200, null_count: 1200 }]);
    expect((await client.aggregate(id, { metric, gamma: 0.5 })).data).toEqual([]);
    expect((await client.aggregate(id, { metric, x: 'gamma', gamma: 0.5 })).data).toEqual([]);
  });

  it.each([
    [{}, /metric: It is required/],
    [{ metric: 'band' }, /column of numbers/],
    [{ metric, x: 'warnings' }, /will not do/],
    [{ metric, x: 'gamma', series: 'Γ' }, /already/],
  ])('refuses %j', (asked, message) => expect(client.aggregate(id, asked)).rejects.toThrow(message));
});

it('sums up statuses, warnings and ranges', async () => {
  const { sql, ...summary } = await client.summary(id, { gamma: 'closed' });
  const own = rows.filter((row) => row.gamma === -0.9);
  const gains = own.flatMap((row) => row[metric] ?? []);
  expect(summary).toMatchObject({
    count: 1200,
    statuses: { ok: 600, no_signal: 600, invalid_geometry: 0 },
    warnings: { aliased: own.filter((row) => row.warnings.includes('aliased')).length },
    metrics: { [metric]: { count: 600, min: Math.min(...gains), max: Math.max(...gains) } },
  });
  expect(summary.warnings.aliased).toBeGreaterThan(0);
  expect(await server.sql(sql)).toEqual([summary]);
});

it("gives a CDF as real rows' values", async () => {
  const { data, sql } = await client.cdf(id, { metric, series: 'diameter' });
  const sorted = rows.flatMap((row) => row[metric] ?? []).sort((a, b) => a - b);
  expect(data[0]).toMatchObject({ count: 0, null_count: 1200, quantiles: null });
  expect(data[1].quantiles).toEqual(
    Array.from({ length: 201 }, (_, step) => sorted[Math.max(0, 6 * step - 1)]),
  );
  expect(await server.sql(sql)).toEqual(data);
});

describe('sensitivity', () => {
  async function sharesOf(sweepId) {
    const { data, interactions, sql } = await client.sensitivity(sweepId, { metric });
    expect((await server.sql(sql)).map(({ share }) => share)).toEqual(data.map(({ share }) => near(share)));
    return { ...Object.fromEntries(data.map(({ parameter, share }) => [parameter, share])), interactions };
  }

  it('is exact on a grid: 3a + 2b + ab has variances 9, 4 and 1', async () => {
    const [a, b] = ['(distance_m - 2)', '(2 * gamma + 1)'];
    const grid = { distance: [1, 3], gamma: [-1, 0], tx_end: [0.1, 0.2, 0.3] };
    expect(await sharesOf(await sweepWith({ grid }, `3 * ${a} + 2 * ${b} + ${a} * ${b}`))).toEqual({
      distance_m: near(9 / 14),
      gamma: near(4 / 14),
      tx_end_m: near(0),
      interactions: near(1 / 14),
    });
  });

  it('takes linked axes as one parameter', async () => {
    const spec = {
      grid: { distance: [1, 3], width: [0.3, 0.5], height: [0.1, 0.3] },
      together: ['width', 'height'],
    };
    expect(await sharesOf(await sweepWith(spec, 'distance_m + 10 * (width_m + height_m)'))).toEqual({
      'width_m + height_m': near(0.8),
      distance_m: near(0.2),
      interactions: near(0),
    });
  });

  // Its first-order indices are 0.3139, 0.4424 and 0. The bounds are about three standard errors of 4096 samples.
  it.each([
    ['sobol', 0.01],
    ['random', 0.04],
  ])("finds the Ishigami function's indices from %s samples", async (method, bound) => {
    const uniform = { distribution: 'uniform', min: 1, max: 2 };
    const [x, y, z] = ['distance_m', 'tx_end_m', 'rx_end_m'].map((name) => `(2 * pi() * (${name} - 1.5))`);
    const spec = {
      grid: { distance: uniform, tx_end: uniform, rx_end: uniform, band: 'ism-915' },
      samples: { count: 4096, method, seed: 1 },
    };
    const sweepId = await sweepWith(spec, `sin(${x}) + 7 * sin(${y}) ^ 2 + 0.1 * ${z} ^ 4 * sin(${x})`);
    const shares = await sharesOf(sweepId);
    for (const [name, exact] of Object.entries({ distance_m: 0.3139, tx_end_m: 0.4424, rx_end_m: 0 }))
      expect(Math.abs(shares[name] - exact)).toBeLessThan(bound);
    expect((await client.aggregate(sweepId, { metric, x: 'tx_end' })).x.bins).toBe(64);
  });

  it('has no shares where nothing varies, and says when the grid has gaps', async () => {
    for (const asked of [{ metric: 'tx_end_m' }, { metric, status: 'no_signal' }])
      expect(await client.sensitivity(id, asked)).toMatchObject({ data: [], interactions: null });
    expect((await client.sensitivity(id, { metric })).notes.join()).toMatch(/gaps/);
  });
});

describe('reach', () => {
  const limit = { min_path_gain_db: -50 };
  let designs;

  beforeAll(async () => {
    const grid = { distance: [1, 2, 3, 4, 5], gamma: [-0.9, -0.5, 0], tx_end: [0.1, 0.2] };
    const fails =
      'gamma = -0.9 AND distance_m = 1 OR gamma = -0.5 AND (distance_m = 5 OR distance_m = 3 AND tx_end_m = 0.2)';
    designs = await sweepWith({ grid }, `CASE WHEN ${fails} THEN -60 ELSE -50 END`);
  });

  it('tells the unbroken reach from the farthest pass, in the worst case of other axes', async () => {
    const { data, by, across, sql } = await client.reach(designs, limit);
    expect([by, across]).toEqual([['diameter_m', 'gamma', 'band'], ['tx_end_m']]);
    expect(data).toMatchObject([
      { gamma: -0.9, reach_m: null, farthest_m: 5, first_failure_m: 1, passing_distances: 4, distances: 5 },
      { gamma: -0.5, reach_m: 2, farthest_m: 4, first_failure_m: 3, limited_by: [metric] },
      { gamma: 0, reach_m: 5, farthest_m: 5, first_failure_m: null, limited_by: [] },
    ]);
    const points = await rowsOf(designs);
    expect(data.map(({ point_index }) => points[point_index].distance_m)).toEqual([1, 2, 5]);
    expect(await server.sql(sql)).toEqual(data);
  });

  it('follows pass_share, by and filters', async () => {
    const reaches = async (asked) =>
      (await client.reach(designs, { ...limit, ...asked })).data.map(({ reach_m }) => reach_m);
    expect(await reaches({ pass_share: '50%' })).toEqual([null, 4, 5]);
    expect(await reaches({ by: 'gamma,tx_end' })).toEqual([null, null, 4, 2, 5, 5]);
    expect(await reaches({ by: 'none', distance: '2..' })).toEqual([2]);
  });

  it('counts a point with no signal as a failure', async () => {
    const { data } = await client.reach(id, { max_rms_delay_spread_ns: '1 ms', gamma: 0 });
    expect(data).toMatchObject([
      { reach_m: null, farthest_m: null, limited_by: ['no_signal'] },
      { reach_m: 1000 },
    ]);
  });

  it('needs a limit, and refuses a filter that would hide failures', async () => {
    await expect(client.reach(id, {})).rejects.toThrow(/at least one limit/);
    await expect(client.reach(id, { ...limit, status: 'ok' })).rejects.toThrow(/hide the points that fail/);
  });

  it('is a command, as sensitivity is', async () => {
    expect((await server.command(['reach', designs, '--min-gain', '-50 dB'])).stdout).toMatch(
      /-0\.5 +ism-2400 +2 +4 +path_gain_db/,
    );
    const { stdout } = await server.command([
      'sensitivity',
      designs,
      '--metric',
      metric,
      '--where',
      'gamma=closed',
      '--json',
    ]);
    expect(JSON.parse(stdout).data[0]).toMatchObject({ parameter: 'distance_m', share: near(1) });
  });
});
