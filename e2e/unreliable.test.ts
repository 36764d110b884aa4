import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { LocalServer } from './support/local-server.js';

const metric = 'path_gain_db';
const LEFT_OUT = { warnings: '!unreliable' };
const grid = { distance: { from: 1, to: 300, count: 40, scale: 'log' }, gamma: ['open', 'closed'] };
const isUnreliable = ({ warnings }) => warnings.includes('aliased') || warnings.includes('gain_above_unity');

let server: LocalServer, id, rows;

beforeAll(async () => {
  server = await LocalServer.start();
  // The paper's formula gains power in a short closed duct, and so few samples alias a long one.
  ({ id } = await server.run({ name: 'doubtful', grid, options: { frequency_points: 401 } }));
  rows = (await server.client.results(id)).data;
});
afterAll(() => server?.dispose());

describe('points that gain power or are aliased', () => {
  it('are of both kinds here, among sound ones', () => {
    expect(new Set(rows.flatMap(({ warnings }) => warnings))).toEqual(
      new Set(['aliased', 'gain_above_unity']),
    );
    expect(rows.filter((row) => !isUnreliable(row)).length).toBeGreaterThan(10);
  });

  it('are kept or left out of a ranking by one filter', async () => {
    const ranked = async (warnings) =>
      (await server.client.results(id, { warnings, sort: `-${metric}` })).data;
    const byGain = rows.toSorted((a, b) => b[metric] - a[metric]);
    expect(isUnreliable(byGain[0])).toBe(true);
    expect(await ranked('unreliable')).toEqual(byGain.filter(isUnreliable));
    expect(await ranked('!Unreliable')).toEqual(byGain.filter((row) => !isUnreliable(row)));
  });

  it('are counted in every statistic', async () => {
    const { client } = server;
    const values = (gamma) =>
      rows.filter((row) => row.gamma === gamma && isUnreliable(row)).map((row) => row[metric]);
    const groups = [-0.9, 0].map((gamma) => ({ gamma, unreliable_count: values(gamma).length }));
    const unreliable_count = rows.filter(isUnreliable).length;
    expect((await client.aggregate(id, { metric, series: 'gamma' })).data).toMatchObject(groups);
    const cdf = await client.cdf(id, { metric, series: 'gamma' });
    expect(cdf.data).toMatchObject(groups);
    expect(new Set(cdf.data[0].unreliable_quantiles)).toEqual(new Set(values(-0.9)));
    expect(await server.sql(cdf.sql)).toEqual(cdf.data);
    expect(await client.summary(id)).toMatchObject({ unreliable_count });
    expect(await client.sensitivity(id, { metric })).toMatchObject({
      unreliable_count,
      notes: [expect.stringContaining(`${unreliable_count} unreliable points`)],
    });
  });

  it.each(['lines', 'heatmap', 'cdf', 'sensitivity'])(
    'are named in a plot of %s, unless left out',
    async (kind) => {
      const draw = async (filters = {}) =>
        (await server.client.plot({ sweep: id }, 'svg', { kind, size: '2000x500', ...filters })).text();
      expect(await draw()).toContain('unreliable points (aliased or gaining power)');
      expect(await draw(LEFT_OUT)).not.toContain('unreliable points');
    },
  );

  it('are marked in reach, and can be left out of it', async () => {
    const limit = { min_path_gain_db: -10 };
    const closed = rows.filter(({ gamma }) => gamma === -0.9);
    const [design] = (await server.client.reach(id, limit)).data;
    const lastJudgedM = Math.max(design.first_failure_m, design.farthest_m);
    expect(design.unreliable_distances).toBeGreaterThan(0);
    expect(design.unreliable_distances).toBe(
      closed.filter((row) => row.distance_m <= lastJudgedM && isUnreliable(row)).length,
    );

    const { data, notes } = await server.client.reach(id, { ...limit, ...LEFT_OUT });
    expect(data.map(({ unreliable_distances }) => unreliable_distances)).toEqual(data.map(() => 0));
    expect(data.reduce((sum, { distances }) => sum + distances, 0)).toBe(
      rows.filter((row) => !isUnreliable(row)).length,
    );
    expect(notes).toEqual([expect.stringContaining('neither pass nor fail')]);
    await expect(server.client.reach(id, { ...limit, warnings: 'unreliable' })).rejects.toThrow('would hide');

    const command = ['reach', 'doubtful', '--min-gain', '-10'];
    expect((await server.command(command)).stdout).toContain('* Judged on points that gain power');
    expect((await server.command([...command, '--where', 'warnings!=unreliable'])).stdout).not.toContain('*');
  });
});

it('no row gains power with the real-duct settings, whatever the probe', async () => {
  const { id } = await server.run({
    grid: {
      distance: 17.0735264747,
      diameter: '12 in',
      gamma: 'closed',
      band: '2427-2447 MHz',
      probe_length: { from: '10 mm', to: '100 mm', step: '1 mm' },
    },
    options: { physics: 'real duct' },
  });
  const { statuses, warnings, metrics } = await server.client.summary(id);
  expect([statuses.ok, warnings.gain_above_unity]).toEqual([91, 0]);
  expect(metrics.path_gain_db.max).toBeLessThan(0);
});
