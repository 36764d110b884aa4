import { afterAll, beforeAll, expect, it } from 'vitest';
import type { LocalServer } from '../support/local-server.js';
import { startOnReleased } from '../support/released.js';
import { describeInBrowser, eventually, find, textOf, visit } from './browser.js';

describeInBrowser('an outdated sweep in the web app', () => {
  let server: LocalServer;
  let id: string;
  beforeAll(async () => {
    server = await startOnReleased('0.1.0', 'database.sql', 'wire-sweeps.sql');
    [{ id }] = (await server.client.list({ name: 'wire finished' })).data;
  });
  afterAll(() => server.dispose());

  it('marks the points that gain power, and leaves them out of the plot and the reach', async () => {
    const page = await visit(server.url, `/#/sweeps/${id}`);
    const plot = find(page, 'figure', 'Plot of RMS delay spread');
    await textOf(plot).toContain('unreliable points');
    await textOf(find(page, 'region', 'Warnings')).toContain('recompute the sweep');
    await find(page, 'button', 'Leave out').click();
    await textOf(plot).not.toContain('unreliable points');
    await find(page, 'link', 'How far can I go?').click();
    await page.getByText('neither pass nor fail').waitFor();
    await find(page, 'button', 'Mark').click();
    await page.getByText('unreliable', { exact: true }).waitFor();
  });

  it("sets a point's stored row beside today's", async () => {
    const [{ point_index }] = (await server.client.results(id, { sort: '-path_gain_db', limit: 1 })).data;
    const page = await visit(server.url, `/#/sweeps/${id}/points/${point_index}`);
    await page.getByText("differs from the sweep's row").waitFor();
    await textOf(find(page, 'region', 'Metrics')).toMatch(/Stored, out of date.*Path gain dB−[\d.]+25\.9/);
  });

  it('is recomputed by one click', async () => {
    const page = await visit(server.url, `/#/sweeps/${id}`);
    await page.getByText('Out of date: these rows').waitFor();
    await find(page, 'button', 'Recompute').click();
    await eventually(() => page.url()).not.toContain(id);
    const fresh = await server.client.wait(page.url().split('/').at(-1) as string);
    expect(fresh).toMatchObject({ name: 'wire finished', status: 'completed', outdated_by: null });
    await page.goBack();
    await find(page, 'link', 'Open the recomputed sweep').waitFor();
  });
});
