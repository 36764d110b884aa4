// Times of the routes that read results, in seconds. Each takes a running server and sweeps that are stored in it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { LocalServer } from '../../e2e/support/local-server.js';
import { findOnPath } from '../../e2e/support/tools.js';
import { median } from '../report.js';

const PAGE_ROWS = 100;

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The median time of each, taken in turns so that a busy moment hits them alike. */
async function medians(rounds: number, ...works: (() => Promise<unknown>)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, work] of works.entries()) times[index].push(await secondsOf(work));
  return times.map(median);
}

async function countBytes(stream: Readable): Promise<number> {
  let bytes = 0;
  for await (const chunk of stream) bytes += (chunk as Buffer).length;
  return bytes;
}

/** plot.svg with no arguments. No reply is cached; the first request also loads Vega in a thread. */
export async function timeDefaultPlot(
  { client }: LocalServer,
  sweep: string,
): Promise<{ first: number; later: number }> {
  const plot = async (): Promise<unknown> => (await client.plot({ sweep }, 'svg')).arrayBuffer();
  const first = await secondsOf(plot);
  return { first, later: (await medians(5, plot))[0] };
}

/** The first and the last page in index order, of a completed sweep with more than one. */
export async function timePages(
  { client }: LocalServer,
  sweep: string,
): Promise<{ first: number; last: number }> {
  const { total_points } = await client.get(sweep);
  const { next_cursor } = await client.results(sweep, {
    limit: 1,
    point_index: `>=${total_points - PAGE_ROWS - 1}`,
  });
  const page = (cursor?: string) => () => client.results(sweep, { limit: PAGE_ROWS, cursor });
  const [first, last] = await medians(51, page(), page(next_cursor as string));
  return { first, last };
}

/** Every row as CSV, through the API and through psql's \copy, each read and thrown away. `psql` is null if it is not installed. */
export async function timeCsvExport(
  server: LocalServer,
  sweep: string,
): Promise<{ api: number; psql: number | null; bytes: number }> {
  let bytes = 0;
  const download = async (): Promise<void> => {
    const url = server.client.http.url(`/sweeps/${sweep}/results`, { format: 'csv' });
    const [response] = (await once(get(url), 'response')) as [IncomingMessage];
    if (response.statusCode !== 200) throw new Error(`The export answered ${response.statusCode}`);
    bytes = await countBytes(response);
  };
  const program = findOnPath('psql');
  const { sql } = await server.client.results(sweep, { limit: 1 });
  const copy = async (): Promise<void> => {
    const command = `\\copy (${sql}) TO pstdout (FORMAT csv, HEADER)`;
    const child = spawn(program as string, ['-Xq', '-c', command, server.ownerUrl], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [, [code]] = await Promise.all([countBytes(child.stdout), once(child, 'close')]);
    if (code !== 0) throw new Error(`psql ended with code ${code}`);
  };
  const [api, psql = null] = await medians(3, download, ...(program ? [copy] : []));
  return { api, psql, bytes };
}

/** A filtered and sorted page of a small sweep, and its SQL on the view. Call it before and after a large sweep is stored. */
export async function timeFilteredQuery(
  server: LocalServer,
  sweep: string,
): Promise<{ api: number; sql: number }> {
  const query = { status: 'ok', distance: '10..20', sort: '-path_gain_db', limit: PAGE_ROWS };
  const { sql: text } = await server.client.results(sweep, query);
  const [api, sql] = await medians(
    31,
    () => server.client.results(sweep, query),
    () => server.sql(`${text} LIMIT ${PAGE_ROWS}`),
  );
  return { api, sql };
}
