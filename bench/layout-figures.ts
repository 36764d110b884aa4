import { availableParallelism } from 'node:os';
import type { DuctsweepClient, Sweep } from '#client';
import { LocalServer } from '../e2e/support/local-server.js';
import { withDeployment } from './deployments.js';
import { type LayoutSpec, REFERENCE_FILE, referenceSweeps, trunkWith } from './layout-specs.js';
import { peakMegabytes } from './memory.js';
import { numpyLayoutRate } from './numpy.js';
import { heading, median, report, rounded } from './report.js';

const POINTS_A_LAYOUT = 200;
const ROUNDS = 3;

/** Seconds from just before the first request is sent to the commit of the last row. */
async function timeSweeps(client: DuctsweepClient, specs: LayoutSpec[]): Promise<number> {
  const startMs = Date.now();
  const submitted: Sweep[] = [];
  for (const spec of specs) submitted.push(await client.submit(spec));
  let endMs = startMs;
  for (const { id } of submitted) {
    const { status, error, finished_at } = await client.wait(id);
    if (status !== 'completed') throw new Error(`The sweep ended as ${status}: ${error}`);
    endMs = Math.max(endMs, Date.parse(finished_at as string));
  }
  for (const { id, name } of submitted) {
    const { data } = await client.results(id, { status: '!ok', limit: 1 });
    if (data.length > 0) throw new Error(`${name} has a link with the status ${data[0].status}.`);
  }
  return (endMs - startMs) / 1000;
}

async function medianOf(measure: () => Promise<number>): Promise<number> {
  const values = [];
  for (let round = 0; round < ROUNDS; round++) values.push(await measure());
  return median(values);
}

async function referenceFigures(cores: number): Promise<void> {
  const numpy = (await numpyLayoutRate(cores, REFERENCE_FILE)) / cores;
  const specs = referenceSweeps(POINTS_A_LAYOUT);
  await withDeployment('postgres', cores, async ({ client }) => {
    const coldSeconds = await timeSweeps(client, referenceSweeps(2));
    report(`The ${specs.length} reference layouts, from cold`, coldSeconds, ' s');
    const rate = (specs.length * POINTS_A_LAYOUT) / (await medianOf(() => timeSweeps(client, specs))) / cores;
    report(
      'Against NumPy, with the fittings known',
      rate / numpy,
      '×',
      `${rounded(rate)} and ${rounded(numpy)} layouts/s for each core`,
      { atLeast: 50 },
    );
  });
}

interface TrunkCosts {
  coldSeconds: number;
  megabytes: number;
  knownSeconds: number;
}

/** On a new `ductsweep up`, which is one process. */
async function measureTrunk(branches: number, cores: number): Promise<TrunkCosts> {
  const spec = trunkWith(branches);
  const server = await LocalServer.start({ DUCTSWEEP_WORKERS: String(cores) });
  try {
    const coldSeconds = await timeSweeps(server.client, [spec]);
    const megabytes = peakMegabytes(server.process);
    // A request, since the queue's fixed delay would flatter the ratio of two sweeps.
    const knownSeconds = await medianOf(async () => {
      const startMs = performance.now();
      await server.client.network({ layout: spec.layout, point: spec.grid });
      return (performance.now() - startMs) / 1000;
    });
    return { coldSeconds, megabytes, knownSeconds };
  } finally {
    await server.dispose();
  }
}

async function trunkFigures(cores: number): Promise<void> {
  const large = await measureTrunk(50, cores);
  report('Trunk with 200 fittings at 5.8 GHz, from cold', large.coldSeconds, ' s', '', { atMost: 120 });
  report('Its peak memory, API and worker together', large.megabytes, ' MB', '', { atMost: 1000 });
  const small = await measureTrunk(5, cores);
  for (const [setting, figure] of [
    ['from cold', 'coldSeconds'],
    ['with the fittings known', 'knownSeconds'],
  ] as const) {
    report(
      `200 fittings against 20, ${setting}`,
      large[figure] / small[figure],
      '×',
      `${rounded(large[figure])} and ${rounded(small[figure])} s`,
      { atMost: 15 },
    );
  }
}

export async function layoutFigures(): Promise<void> {
  const cores = availableParallelism();
  heading(`Layouts, on ${cores} cores`);
  await referenceFigures(cores);
  await trunkFigures(cores);
}
