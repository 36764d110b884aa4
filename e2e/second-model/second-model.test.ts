import { parquetReadObjects } from 'hyparquet';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { rangeCostNs } from '#queue';
import { registryViewsSql, Store } from '#store';
import { planSweep, RESPONSE_METRICS } from '#sweep';
import { LocalServer, query } from '../support/local-server.js';
import { waitFor } from '../support/wait.js';
import { MIGRATION, solve } from './cable.js';

const id = 'cable1';
const SPANS = 4000;
const range = { kind: 'range', from: 1, to: SPANS, count: SPANS, scale: 'linear' };
const resolved = {
  format: 1,
  model: 'cable',
  name: 'cable',
  priority: 5,
  options: {},
  measurement: null,
  fixed: {},
  axes: [{ count: SPANS, series: [{ column: 'span_m', values: range }] }],
  sampling: null,
};
const expected = Array.from({ length: SPANS }, (_, index) => ({
  point_index: index,
  span_m: index + 1,
  gauge: 2,
})).flatMap((point) =>
  solve(point).map((result, link_index) => ({ sweep_id: id, ...point, link_index, ...result })),
);
const byDrop = expected.toSorted((a, b) => b.drop_v - a.drop_v);

let server: LocalServer;

async function allRows(sort: string) {
  const rows = [];
  for await (const row of server.client.rows(id, { sort, limit: 4999 })) rows.push(row);
  return rows;
}

beforeAll(async () => {
  server = await LocalServer.start();
  await query(server.ownerUrl, MIGRATION + registryViewsSql(RESPONSE_METRICS));
  await server.process.stop();
  server = await LocalServer.start({
    ...server.env,
    NODE_OPTIONS: `--import=${new URL('cable.js', import.meta.url)}`,
  });
  const store = await Store.open(server.ownerUrl);
  const plan = planSweep(resolved);
  await store.sweeps.create({
    id,
    spec: {},
    specText: '',
    resolved,
    plan,
    costNs: rangeCostNs(plan, 0, SPANS),
  });
  await store.close();
});
afterAll(() => server?.dispose());

describe('a second model, with other columns and three rows a point', () => {
  it('runs beside a duct sweep, into a view of its own', async () => {
    const duct = await server.run({ grid: { distance: [1, 2] } });
    expect(duct).toMatchObject({ status: 'completed', model: 'straight-duct' });
    expect(await server.client.wait(id)).toMatchObject({
      status: 'completed',
      model: 'cable',
      model_version: 7,
      done_points: SPANS,
    });
    expect(await server.sql('SELECT * FROM cable_results ORDER BY point_index, link_index')).toEqual(
      expected,
    );
    expect(await server.sql('SELECT FROM results WHERE sweep_id = $1', [id])).toEqual([]);
  });

  it('is paged, sorted and filtered', async () => {
    expect(await allRows('point_index')).toEqual(expected);
    expect(await allRows('-point_index')).toEqual(expected.toReversed());
    expect(await allRows('-drop_v')).toEqual(byDrop);
    const { data, sql } = await server.client.results(id, {
      span: '..4',
      tap: 'far',
      warnings: '!unreliable',
    });
    expect(data.map(({ drop_v }) => drop_v)).toEqual([4.5, 6]);
    expect(await server.sql(sql)).toEqual(data);
    await expect(server.client.results(id, { diameter: 1 })).rejects.toThrow(/not a known column.*gauge/);
  });

  it('is exported', async () => {
    const lines = (await (await server.client.export(id, 'csv')).text()).trimEnd().split('\n');
    expect(lines).toHaveLength(1 + expected.length);
    expect(lines[0]).toBe('sweep_id,point_index,link_index,span_m,gauge,tap,status,warnings,drop_v');
    expect(lines[2]).toBe(`${id},0,1,1,2,"'=middle",ok,{hot},1`);
    const file = await (await server.client.export(id, 'parquet', { sort: '-drop_v' })).arrayBuffer();
    expect(await parquetReadObjects({ file })).toEqual(byDrop);
  });

  it('is summed up and drawn', async () => {
    expect(await server.client.summary(id)).toMatchObject({
      statuses: { ok: expected.length, cut: 0 },
      warnings: { hot: 6 },
      metrics: { drop_v: { min: 0.5, max: 1.5 * SPANS } },
    });
    const svg = await (
      await server.client.plot({ sweep: id }, 'svg', { series: 'tap', size: '1600x500' })
    ).text();
    for (const text of ['Span (m)', 'Drop (V)', '=middle', '6 unreliable points (too hot)'])
      expect(svg).toContain(text);
  });

  it('is deleted', async () => {
    await server.client.delete(id);
    expect(await server.sql('SELECT FROM cable_results')).toEqual([]);
    await waitFor(
      'the rows to go',
      async () => (await query(server.ownerUrl, 'SELECT FROM internal.cable_result LIMIT 1')).length === 0,
    );
  });
});
