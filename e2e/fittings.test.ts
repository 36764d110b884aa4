import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { fittingsNeeded } from '#network';
import { computeNetwork } from '#sdk';
import { Store } from '#store';
import { readNetworkRequest } from '#sweep';
import { send } from './support/http.js';
import { LocalServer, query } from './support/local-server.js';
import {
  expectedLinks,
  SMALL_POINT,
  smallLayout,
  smallSweep,
  STORED_LINKS_SQL,
} from './support/small-layout.js';
import { waitFor } from './support/wait.js';

/** It fires before a conflict is found, so it also sees a fitting that was computed twice. */
const COUNT_SAVES = `
  CREATE SCHEMA spy;
  CREATE TABLE spy.save (key text);
  CREATE FUNCTION spy.note() RETURNS trigger LANGUAGE plpgsql AS
    $$ BEGIN INSERT INTO spy.save VALUES (NEW.key); RETURN NEW; END $$;
  CREATE TRIGGER spy BEFORE INSERT ON internal.part FOR EACH ROW EXECUTE FUNCTION spy.note();`;

let server: LocalServer;

const asOwner = (sql: string, values?: unknown[]) => query(server.ownerUrl, sql, values);
const requestFor = (widthMm: number) => ({ layout: smallLayout(widthMm), point: SMALL_POINT });

function keysOf(widthMm: number) {
  const { layout, point } = readNetworkRequest(requestFor(widthMm));
  return fittingsNeeded(layout, point);
}

async function timesComputed(keys: string[]) {
  const saves = await asOwner('SELECT key FROM spy.save');
  return keys.map((key) => saves.filter((save) => save.key === key).length);
}

const expectComputed = async (keys: string[], times: number) =>
  expect(await timesComputed(keys)).toEqual(keys.map(() => times));

/** As if another worker were computing them, for as long as a test needs. */
const claim = (keys: string[]) =>
  asOwner(
    `INSERT INTO internal.part_claim (key, holder, held_until) SELECT unnest($1::text[]), 'test', now() + interval '1 hour'`,
    [keys],
  );
const expireClaims = () => asOwner(`UPDATE internal.part_claim SET held_until = now() WHERE holder = 'test'`);

const until = (id: string, progress: { done_fittings: number; total_fittings: number }) =>
  waitFor('the fittings', async () => {
    const sweep = await server.client.get(id);
    return (
      sweep.done_fittings === progress.done_fittings &&
      sweep.total_fittings === progress.total_fittings &&
      sweep
    );
  });

beforeAll(async () => {
  server = await LocalServer.start({ DUCTSWEEP_MAX_NETWORK_SECONDS: '30' });
  await asOwner(COUNT_SAVES);
});
afterAll(() => server?.dispose());

describe("a sweep's fittings", () => {
  it('are computed once, for two sweeps and a request at the same time', async () => {
    const [spec, keys] = [smallSweep(220, 60), keysOf(220)];
    expect(await server.client.estimate(spec)).toMatchObject({ total_rows: 120, new_fittings: keys.length });
    const [first, second] = await Promise.all([
      server.run(spec),
      server.run(spec),
      server.client.network(requestFor(220)),
    ]);
    await expectComputed(keys, 1);
    const expected = expectedLinks(spec);
    for (const { id } of [first, second]) expect(await server.sql(STORED_LINKS_SQL, [id])).toEqual(expected);
    expect(await server.client.estimate(spec)).toMatchObject({ new_fittings: 0 });
  });

  it('show their progress, wait through a pause, and are taken over when a claim runs out', async () => {
    const [spec, keys] = [smallSweep(221, 3), keysOf(221)];
    const held = keys.slice(0, 1);
    await claim(held);
    const { id } = await server.client.submit(spec);
    const progress = { done_fittings: keys.length - 1, total_fittings: keys.length };
    expect(await until(id, progress)).toMatchObject({ status: 'running', done_points: 0 });
    expect((await server.command(['status', id])).stdout).toContain(
      `${keys.length - 1} of ${keys.length} fittings`,
    );

    await server.client.control(id, 'pause');
    // Whoever was about to claim a fitting has tried by the end of the first of these.
    expect(await server.run({ grid: { distance: 1 } })).toMatchObject({ status: 'completed' });
    await expireClaims();
    expect(await server.run(smallSweep(222))).toMatchObject({ status: 'completed' });
    await expectComputed(held, 0);

    await server.client.control(id, 'resume');
    expect(await server.client.wait(id)).toMatchObject({ status: 'completed', done_fittings: keys.length });
    await expectComputed(keys, 1);
    expect(await server.sql(STORED_LINKS_SQL, [id])).toEqual(expectedLinks(spec));
  });

  it('hold up no other sweep, and are not computed after a cancel', async () => {
    const keys = keysOf(223);
    await claim(keys);
    const { id } = await server.client.submit(smallSweep(223, 500));
    await until(id, { done_fittings: 0, total_fittings: keys.length });
    await server.client.control(id, 'cancel');
    expect(await server.run({ grid: { distance: 1 } })).toMatchObject({ status: 'completed' });
    await expireClaims();
    await server.run(smallSweep(224));
    await expectComputed(keys, 0);
    await server.client.delete(id);
    await waitFor(
      'its needs to go',
      async () => (await asOwner('SELECT FROM internal.part_need WHERE sweep_id = $1', [id])).length === 0,
    );
  });

  it('outlast a restart, but for a damaged one, which is computed again', async () => {
    const spec = smallSweep(225, 2);
    const [damaged, ...whole] = keysOf(225);
    await server.run(spec);
    await asOwner(
      `UPDATE internal.part SET bytes = set_byte(bytes, 9, get_byte(bytes, 9) # 1) WHERE key = $1`,
      [damaged],
    );
    await server.process.stop();
    server = await LocalServer.start(server.env);
    const sweep = await server.run(spec);
    expect(sweep).toMatchObject({ status: 'completed', done_fittings: 1, total_fittings: 1 });
    await expectComputed(whole, 1);
    await expectComputed([damaged], 2);
    expect(await server.sql(STORED_LINKS_SQL, [sweep.id])).toEqual(expectedLinks(spec));
  });

  it('are dropped past the limit, the longest unused first, and never just after their use', async () => {
    const store = await Store.open(server.ownerUrl);
    const keys = ['oldest', 'older', 'used again'];
    for (const [place, key] of keys.entries()) {
      await store.parts.save(key, new Uint8Array(1000));
      await asOwner(`UPDATE internal.part SET used_at = now() - $2 * interval '1 day' WHERE key = $1`, [
        key,
        9 - place,
      ]);
    }
    await store.parts.fetch(['used again']);
    const [{ bytes }] = await asOwner('SELECT sum(octet_length(bytes))::integer AS bytes FROM internal.part');
    expect(await store.parts.trim(Number(bytes) - 1)).toBe(1);
    expect(await store.parts.missing(['oldest'])).toEqual(['oldest']);
    await store.parts.trim(0);
    expect(await store.parts.missing(keys)).toEqual(['oldest', 'older']);
    await store.close();
  });
});

describe('POST /network', () => {
  const post = (body: object | string, search = '') =>
    send(
      `${server.url}/api/v1/network${search}`,
      'POST',
      {},
      typeof body === 'string' ? body : JSON.stringify(body),
    );

  it("gives the library's links, with their detail if asked", async () => {
    const { links, transmitters, problems } = computeNetwork(smallLayout(230), SMALL_POINT);
    expect(links.map(({ receiver, status }) => `${receiver} ${status}`)).toEqual(['office ok', 'lobby ok']);
    const reply = await post(requestFor(230));
    expect(reply.headers['content-type']).toMatch(/^application\/json/);
    expect(JSON.parse(reply.body)).toEqual({
      links: links.map((link) => ({ ...link, delay_profile: undefined, route: undefined })),
    });
    expect(await server.client.network(requestFor(230), { detail: true })).toEqual(
      JSON.parse(JSON.stringify({ links, transmitters, problems })),
    );
    await expectComputed(keysOf(230), 1);
  });

  it('reports progress, and waits for a fitting that another is computing', async () => {
    const keys = keysOf(231);
    await claim(keys.slice(0, 1));
    const done: number[] = [];
    const solved = server.client.network(requestFor(231), {
      onProgress: ({ done_fittings }) => done.push(done_fittings),
    });
    await waitFor('all fittings but one', () => done.at(-1) === keys.length - 1);
    await expireClaims();
    expect((await solved).links).toHaveLength(2);
    expect(done).toEqual([...new Set([0, ...done, keys.length])].sort((a, b) => a - b));
  });

  it('starts no more fittings once its caller has left', async () => {
    const keys = keysOf(232);
    await claim(keys);
    const leave = new AbortController();
    await expect(
      server.client.network(requestFor(232), { signal: leave.signal, onProgress: () => leave.abort() }),
    ).rejects.toThrow(/abort/);
    await server.client.network(requestFor(233));
    await expireClaims();
    await server.run(smallSweep(234));
    await expectComputed(keys, 0);
  });

  it('ends its stream with a problem if it fails half way', async () => {
    await asOwner('ALTER TABLE internal.part ADD CONSTRAINT refuse CHECK (false) NOT VALID');
    const failure = await server.client.network(requestFor(235)).catch((error: unknown) => error);
    await asOwner('ALTER TABLE internal.part DROP CONSTRAINT refuse');
    expect(failure).toMatchObject({ problem: { status: 500, request_id: expect.any(String) } });
    expect((await server.client.network(requestFor(235))).links).toHaveLength(2);
  });

  it('refuses wrong input with its own status, in a stream too', async () => {
    for (const search of ['', '?progress=true']) {
      const { status, body } = await post({ layout: smallLayout(230, 'far') }, search);
      expect(status).toBe(400);
      expect(JSON.parse(body).errors[0].field).toContain('layout.run[3]');
    }
    expect((await post(requestFor(230), '?detail=perhaps')).status).toBe(400);
    expect((await post('')).status).toBe(400);
  });

  it('refuses what would take too long, before it computes anything', async () => {
    const elbows = Array.from({ length: 400 }, (_, index) => [
      { elbow: { turn: index % 2 ? 'left' : 'right', radius: 1 + index / 100 } },
      { duct: 1 },
    ]);
    const run = [
      { end: 'closed' },
      { duct: 1 },
      { transmitter: 'ap' },
      { duct: 1 },
      ...elbows.flat(),
      { grille: 'far' },
    ];
    const { status, body } = await post({ layout: { diameter: 0.6, run }, point: { band: 'ism-5800' } });
    expect({ status, body }).toEqual({
      status: 422,
      body: expect.stringContaining('DUCTSWEEP_MAX_NETWORK_SECONDS'),
    });
  });
});

describe("a point of a layout's sweep", () => {
  it('equals its rows, and has its layout and detail', async () => {
    const { id } = await server.run(smallSweep(230, 3));
    const point = await server.client.layoutPoint(id, 2);
    expect(point.values).toMatchObject({ setback: 2.25 });
    expect(point.layout.steps[3]).toMatchObject({ kind: 'duct', length_m: 2.25 });
    expect(point.transmitters).toHaveLength(1);
    expect(point.links.map((link) => ({ point_index: 2, ...link }))).toMatchObject(
      (await server.sql(STORED_LINKS_SQL, [id])).slice(4),
    );
    expect(await server.client.http.json(`/sweeps/${id}/points/2`)).toEqual(point);
    await expect(server.client.layoutPoint(id, 3)).rejects.toThrow(/points run from 0 to 2/);
    await expect(
      server.client.http.json(`/sweeps/${id}/points/2`, { query: { format: 's2p' } }),
    ).rejects.toThrow(/no frequency response/);
  });

  it('is not found in a sweep of a straight duct', async () => {
    const { id } = await server.run({ grid: { distance: 1 } });
    await expect(server.client.layoutPoint(id, 0)).rejects.toThrow(/has no layout/);
  });
});
