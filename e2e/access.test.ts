import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ductsweep } from './support/command.js';
import { send } from './support/http.js';
import { LocalServer } from './support/local-server.js';

const SPEC = 'grid: { distance: 1 }';
const GUARDED = [
  '/',
  '/api/v1/sweeps',
  '/API/v1/sweeps',
  '/queues',
  '/queues/api/queues',
  '/docs',
  '/docs-json',
  '/metrics',
  '/health/../metrics',
];

describe('with API keys', () => {
  const [KEY, OTHER_KEY] = ['first-key-5d1f0c', 'second-key-9b27aa'];
  const signIn = (key, next = '/') =>
    send(
      `${server.url}/sign-in?next=${encodeURIComponent(next)}`,
      'POST',
      { 'content-type': 'application/x-www-form-urlencoded' },
      `key=${key}`,
    );
  let server: LocalServer;
  beforeAll(
    async () =>
      (server = await LocalServer.start({
        DUCTSWEEP_API_KEYS: `${KEY}, ${OTHER_KEY}`,
        DUCTSWEEP_LOG_LEVEL: 'debug',
      })),
  );
  afterAll(() => server?.dispose());

  it.each(['/health', '/ready'])('leaves %s open', async (path) => {
    expect((await send(server.url + path)).status).toBe(200);
  });

  it.each(GUARDED)('asks for a key at %s', async (path) => {
    expect((await send(server.url + path)).status).toBe(401);
    expect((await send(server.url + path, 'GET', { authorization: 'Bearer wrong' })).status).toBe(401);
    expect((await send(server.url + path, 'GET', { authorization: `Bearer ${KEY}` })).status).toBe(200);
  });

  it.each([{ 'x-api-key': OTHER_KEY }, { authorization: `Basic ${btoa(`anyone:${OTHER_KEY}`)}` }])(
    'takes any key as %j, under any host name',
    async (headers) => {
      expect(
        (await send(`${server.url}/api/v1/sweeps`, 'GET', { ...headers, host: 'ducts.example' })).status,
      ).toBe(200);
    },
  );

  it('signs a browser in with a cookie that does not hold the key, and that cannot be prolonged', async () => {
    expect((await send(`${server.url}/queues`, 'GET', { accept: 'text/html' })).body).toContain(
      'action="/sign-in?next=%2Fqueues"',
    );
    expect(await signIn('wrong')).toMatchObject({
      status: 401,
      headers: expect.not.objectContaining({ 'set-cookie': expect.anything() }),
    });

    const { status, headers } = await signIn(KEY, '/queues');
    expect([status, headers.location]).toEqual([303, '/queues']);
    expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Lax/);
    const cookie = headers['set-cookie'][0].split(';')[0];
    expect(cookie).not.toContain(KEY);
    expect((await send(`${server.url}/queues`, 'GET', { cookie })).status).toBe(200);
    expect((await send(`${server.url}/queues`, 'GET', { cookie: cookie.replace('=', '=9') })).status).toBe(
      401,
    );
    expect(
      (await send(`${server.url}/api/v1/sweeps`, 'POST', { cookie, origin: 'http://localhost:1' }, SPEC))
        .status,
    ).toBe(403);
  });

  it.each(['//elsewhere.example', '/\\elsewhere.example', 'https://elsewhere.example'])(
    'does not send a browser on to %s',
    async (next) => {
      expect((await signIn(KEY, next)).headers.location).toBe('/');
    },
  );

  it('tells a command with no key what to set', async () => {
    expect((await server.command(['list'])).stdout).toContain('paper-fig4');
    expect(await ductsweep(['list'], { DUCTSWEEP_URL: server.url })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('DUCTSWEEP_API_KEYS'),
    });
  });

  it('keeps keys and passwords out of its output', async () => {
    await send(`${server.url}/api/v1/sweeps?key=${KEY}`, 'GET', { 'x-request-id': 'last-one' });
    await server.process.printed(/"request_id":"last-one"/);
    for (const secret of [
      KEY,
      OTHER_KEY,
      new URL(server.ownerUrl).password,
      new URL(server.readerUrl).password,
    ]) {
      expect(server.process.stdout + server.process.stderr).not.toContain(secret);
    }
  });
});

describe('with no key', () => {
  const submit = (headers, body = SPEC) => send(`${server.url}/api/v1/sweeps`, 'POST', headers, body);
  let server: LocalServer;
  beforeAll(
    async () =>
      (server = await LocalServer.start({
        DUCTSWEEP_MAX_BODY_BYTES: '100000',
        DUCTSWEEP_MAX_REQUESTS_PER_MINUTE: '200',
      })),
  );
  afterAll(() => server?.dispose());

  it.each([
    { origin: 'https://elsewhere.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { host: 'elsewhere.example', origin: 'http://elsewhere.example' },
    { host: '127.0.0.1.elsewhere.example' },
    { host: 'elsewhere.example', 'x-forwarded-host': 'localhost' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' },
  ])('refuses a page of another site: %j', async (headers) => {
    expect((await submit(headers)).status).toBe(403);
    expect((await send(`${server.url}/queues/api/queues/chunks-v1/pause`, 'PUT', headers)).status).toBe(403);
  });

  it('serves its own pages, and a link from another site', async () => {
    expect((await submit({ origin: server.url, 'sec-fetch-site': 'same-origin' })).status).toBe(202);
    const linked = await send(`${server.url}/queues`, 'GET', {
      'sec-fetch-site': 'cross-site',
      'sec-fetch-mode': 'navigate',
    });
    expect(linked.status).toBe(200);
    expect(linked.headers['content-security-policy']).toContain("frame-ancestors 'none'");
  });

  it.each([{ 'content-length': '1000000000' }, { 'transfer-encoding': 'chunked' }])(
    'refuses a large body before its end has been sent: %j',
    async (headers) => {
      const upload = request(`${server.url}/api/v1/sweeps`, { method: 'POST', headers });
      upload.write(Buffer.alloc(100_001, ' '));
      const [response] = await once(upload, 'response');
      upload.destroy();
      expect(response.statusCode).toBe(413);
    },
  );

  const aliases = [...'abcdefghi']
    .map((name, level, names) => `${name}: &${name} [${Array(9).fill(level ? `*${names[level - 1]}` : 1)}]`)
    .join('\n');
  it.each([
    ['nesting', `{"grid": ${'['.repeat(40_000)}`, /nest|deep/i],
    ['aliases', aliases, /alias/i],
    [
      'points',
      'grid: { distance: { from: 1, to: 9, count: 1e6 }, gamma: { from: -1, to: 0, count: 101 } }',
      /100,?000,?000/,
    ],
    [
      'modes × frequencies',
      'grid: { distance: 1, diameter: 1 m, band: ism-5800 }\noptions: { frequency_points: 65537 }',
      /modes/,
    ],
  ])('refuses a spec past the limit on %s', async (_, spec, message) => {
    const { status, body } = await submit({}, spec);
    expect(JSON.parse(body).detail).toMatch(message);
    expect(status).toBe(422);
  });

  it('says how to send a file that came as a form', async () => {
    const { status, body } = await submit({ 'content-type': 'multipart/form-data; boundary=x' });
    expect([status, body]).toEqual([415, expect.stringContaining('--data-binary')]);
  });

  it('limits the request rate, but never the probes', async () => {
    // Twice the limit, since the minute may end on the way.
    let reply;
    for (let count = 0; count <= 400 && reply?.status !== 429; count++)
      reply = await send(`${server.url}/nothing`);
    expect(reply.status).toBe(429);
    expect(Number(reply.headers['retry-after'])).toBeGreaterThanOrEqual(0);
    expect((await send(`${server.url}/ready`)).status).toBe(200);
  });
});
