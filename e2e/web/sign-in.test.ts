import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { LocalServer } from '../support/local-server.js';
import { describeInBrowser, enter, find, textOf, visit } from './browser.js';

const KEY = 'a-key-for-the-browser-tests';
const signIn = (page: Page, key = KEY) => enter(page.getByLabel('API key'), key);
const locked = { refusals: /status of 401/ };

describeInBrowser('signing in with a browser', () => {
  let server: LocalServer;
  let id: string;
  beforeAll(async () => {
    // With no worker, the job stays in the queue for the dashboard to show.
    server = await LocalServer.start({ DUCTSWEEP_API_KEYS: KEY, DUCTSWEEP_WORKERS: '0' });
    id = (await server.client.submit({ name: 'guarded', grid: { distance: [1, 2] } })).id;
  });
  afterAll(() => server.dispose());

  it('leads to the view that was asked for, and asks again when the session ends', async () => {
    const page = await visit(server.url, `/#/sweeps/${id}/spec`, locked);
    await signIn(page, 'not the key');
    await textOf(page.getByRole('alert')).toContain('not one of this server’s keys');
    await signIn(page);
    await find(page, 'heading', 'As submitted').waitFor();

    await page.context().clearCookies();
    await find(page, 'link', 'Measurements').click();
    await signIn(page);
    await find(page, 'heading', 'No measurements yet').waitFor();
    expect(page.url()).toBe(`${server.url}/#/measurements`);
  });

  it('opens the queue dashboard, with its jobs, and the API docs', async () => {
    // Bull Board's page names a web font, which the server's content policy keeps it from asking for.
    const page = await visit(server.url, '/', { refusals: /status of 401|fonts\.googleapis.*violates/ });
    await signIn(page);
    await find(page, 'link', 'Queues').click();
    await page
      .getByRole('link', { name: /chunks-v/ })
      .first()
      .click();
    await page.getByText(`${id} points 0–1`).waitFor();

    await page.goto(server.url);
    await find(page, 'link', 'API').click();
    await page.getByText('Submit a sweep').waitFor();
  });
});
