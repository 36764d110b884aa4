import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { importLayouts } from 'ductsweep/ifc';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ifcImportSchema, importedSpecYaml } from '#client';
import { MOST_IFC_BYTES } from '#input';
import { BAD_MODELS, MODEL, paddedModel, SYSTEMS } from './support/ifc-models.js';
import { LocalServer } from './support/local-server.js';
import { waitFor } from './support/wait.js';

const SETTINGS = {
  DUCTSWEEP_FIRST_SWEEPS: 'none',
  DUCTSWEEP_WORKERS: '1',
  NODE_OPTIONS: `--import=${new URL('support/faulty-reader.js', import.meta.url)}`,
};
/** Past the limit of other routes, and so a large upload. */
const LARGE = paddedModel(17 * 2 ** 20);
let server: LocalServer;

const route = (query = '') => `${server.url}/api/v1/layouts/import${query}`;
const post = (body, query = '', headers = {}) => fetch(route(query), { method: 'POST', body, headers });
const namesIn = ({ systems }) => systems.map(({ name }) => name);
const NAMES = SYSTEMS.map(({ name }) => name);

/** Starts an import, and waits until it has come to a stage. */
async function importUntil(stage, file, filename?) {
  const leaving = new AbortController();
  let onProgress;
  const reached = new Promise((resolve) => (onProgress = (now) => now.stage === stage && resolve(null)));
  const result = server.client.importLayouts(file, { filename, signal: leaving.signal, onProgress });
  expect(await Promise.race([reached, result])).toBeNull();
  return { result, leave: () => leaving.abort() };
}

beforeAll(async () => {
  server = await LocalServer.start(SETTINGS);
});
afterAll(() => server?.dispose());

describe('a model', () => {
  it.each(['application/x-www-form-urlencoded', 'application/json', 'application/x-step'])(
    'is read when it is sent as %s',
    async (type) => {
      const response = await post(MODEL, '?filename=plant.ifc', { 'content-type': type });
      expect(response.headers.get('content-type')).toContain('application/json');
      const imported = ifcImportSchema.parse(await response.json());
      expect(imported.systems).toMatchObject(SYSTEMS);
      expect(imported.layouts[0].description).toContain('plant.ifc');
    },
  );

  it('is read with no stated length', async () => {
    const body = new Blob([LARGE]).stream();
    const response = await fetch(route(), { method: 'POST', body, duplex: 'half' });
    expect(namesIn(await response.json())).toEqual(NAMES);
  });

  it('gives the client progress, and a spec that runs', async () => {
    const shares: number[] = [];
    const { layouts } = await server.client.importLayouts(new File([MODEL], 'wing.ifc'), {
      transmitter: 'main',
      onProgress: ({ share }) => shares.push(share),
    });
    expect(shares.length).toBeGreaterThan(1);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(layouts[1].description).toContain('wing.ifc');
    const { id } = await server.run(importedSpecYaml(layouts[1]));
    expect((await server.client.results(id)).data).toMatchObject([{ status: 'ok' }]);
  });

  it('is drawn before it has a transmitter, but shows no signal', async () => {
    const [spec] = (await server.client.importLayouts(MODEL)).layouts;
    const { bytes } = await server.client.draw({ spec }, 'svg');
    expect(new TextDecoder().decode(bytes)).toMatch(/^<svg[^>]*"Supply 1, plan view/);
    await expect(server.client.draw({ spec }, 'svg', { view: 'route' })).rejects.toThrow(
      'needs a transmitter',
    );
  });

  it("gives the same through the library, which leaves the caller's bytes alone", async () => {
    const options = { filename: 'plant.ifc', transmitter: 'main' };
    expect(await importLayouts(MODEL, options)).toEqual(await server.client.importLayouts(MODEL, options));
  });

  it('has its route in OpenAPI', async () => {
    const { paths } = await (await fetch(`${server.url}/docs-json`)).json();
    const { parameters, responses } = paths['/api/v1/layouts/import'].post;
    expect(parameters.map(({ name, required }) => [name, required])).toEqual([
      ['filename', false],
      ['transmitter', false],
      ['progress', false],
    ]);
    expect(responses[200].content['application/json'].schema.required).toContain('summary');
  });
});

describe('a bad file', () => {
  it.each(BAD_MODELS)('gets a 400 that says %s', async (cause, file) => {
    const problem = { status: 400, detail: expect.stringContaining(cause) };
    expect(await (await post(file)).json()).toMatchObject(problem);
    await expect(server.client.importLayouts(file)).rejects.toMatchObject({ problem });
  });

  it('gets 413 from its stated length alone', async () => {
    const upload = request(route(), { method: 'POST', headers: { 'content-length': MOST_IFC_BYTES + 1 } });
    upload.flushHeaders();
    const [response] = await once(upload, 'response');
    expect(JSON.parse(await text(response))).toMatchObject({
      status: 413,
      detail: expect.stringContaining('only the ducts'),
    });
    upload.destroy();
  });

  it('gets 413 once it passes the limit, and may still send the rest on a connection that is to close', async () => {
    const upload = request(route(), { method: 'POST', headers: { connection: 'close' } });
    const piece = Buffer.alloc(2 ** 20);
    const send = async (bytes) => {
      for (let sent = 0; sent < bytes; sent += piece.length)
        await new Promise((resolve, reject) =>
          upload.write(piece, (error) => (error ? reject(error) : resolve(null))),
        );
    };
    const [[response]] = await Promise.all([once(upload, 'response'), send(MOST_IFC_BYTES + 1)]);
    await send(30 * 2 ** 20);
    upload.end();
    expect(JSON.parse(await text(response)).status).toBe(413);
  });

  it('is refused by the client before it is sent, if it is too large', async () => {
    const importing = server.client.importLayouts(new Uint8Array(MOST_IFC_BYTES + 1));
    await expect(importing).rejects.toMatchObject({ problem: { status: 413 } });
    await expect(importing).rejects.not.toHaveProperty('problem.request_id');
  });

  it.each(['aborts.ifc', 'exits.ifc'])('ends only its own thread: %s', async (filename) => {
    const response = await post(MODEL, `?filename=${filename}`);
    expect(await response.json()).toMatchObject({
      status: 400,
      detail: expect.stringContaining('may be damaged'),
    });
    expect((await post(MODEL)).status).toBe(200);
  });
});

it('lets neither a small model nor a bad file wait for a large one, and stops for a client that leaves', async () => {
  const hanging = await importUntil('reading', LARGE, 'hangs.ifc');
  expect(namesIn(await server.client.importLayouts(MODEL))).toEqual(NAMES);
  await expect(server.client.importLayouts(LARGE.subarray(0, -100))).rejects.toThrow('cut short');

  const second = await importUntil('waiting', LARGE);
  const third = await importUntil('waiting', zipSync({ 'plant.ifc': MODEL }));

  // The turn passes on only once the thread has gone.
  for (const { leave, result } of [third, hanging]) {
    leave();
    await expect(result).rejects.toThrow('aborted');
  }
  expect(namesIn(await second.result)).toEqual(NAMES);
});

it('holds three of the largest models and a small one, and frees the room of uploads that break off', async () => {
  const headers = { 'content-length': MOST_IFC_BYTES, expect: '100-continue' };
  const uploads = [1, 2, 3].map(() =>
    request(route(), { method: 'POST', headers }).on('error', () => undefined),
  );
  await Promise.all(uploads.map((upload) => once(upload, 'continue')));
  const status = async () => (await post(LARGE.subarray(0, -100))).status;
  expect(await status()).toBe(429);
  expect((await post(MODEL)).status).toBe(200);
  for (const upload of uploads) upload.destroy();
  await waitFor('free room', async () => (await status()) === 400);
  expect(server.process.stderr + server.process.stdout).not.toContain('request failed');
});

it('needs a key where one is set, and stops a reader that hangs', async () => {
  const strict = await LocalServer.start({
    ...SETTINGS,
    DUCTSWEEP_API_KEYS: 'key',
    DUCTSWEEP_MAX_IMPORT_SECONDS: '1',
  });
  try {
    const refused = await fetch(`${strict.url}/api/v1/layouts/import`, { method: 'POST', body: LARGE });
    expect(refused.status).toBe(401);
    await expect(strict.client.importLayouts(MODEL, { filename: 'hangs.ifc' })).rejects.toMatchObject({
      problem: { status: 422, detail: expect.stringContaining('stopped after 1 s') },
    });
  } finally {
    await strict.dispose();
  }
});
