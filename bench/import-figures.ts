import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { IfcAPI } from 'web-ifc';
import { ApiError } from '#client';
import { type DuctSummary, importIfc } from '#ifc';
import { formatCount } from '#input';
import type { Deployment } from '../e2e/support/deployment.js';
import { type Building, randomBuilding, smallBuilding, writeIfc } from '../e2e/support/ifc/index.js';
import { whileFrozen, withDeployment } from './deployments.js';
import { peakMegabytes } from './memory.js';
import { heading, median, report, rounded } from './report.js';

const TURNS = 3;
const STOREY_COUNTS = [5, 50];
const MODEL_BYTES = 200e6;
/** Each has 10 storeys of 10 branches. A system takes about 3 MB, and walls fill the rest. */
const SYSTEM_COUNTS = { 'Mostly walls': 5, 'Mostly ducts': 60 };

async function secondsOf(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

/** web-ifc on its own, with no element's attributes read. */
async function bareSeconds(bytes: Uint8Array, task: 'parse' | 'parse and mesh'): Promise<number> {
  const reader = new IfcAPI();
  const seconds = await secondsOf(async () => {
    await reader.Init();
    const modelId = reader.OpenModel(bytes);
    if (task === 'parse and mesh') reader.StreamAllMeshes(modelId, () => undefined);
  });
  reader.Dispose();
  return seconds;
}

function checkWhole({ summary }: { summary: DuctSummary }, { truth }: Building): void {
  if (summary.ducts !== truth.summary.ducts || summary.terminals !== truth.summary.terminals)
    throw new Error(`The import gave ${JSON.stringify(summary)}, not ${JSON.stringify(truth.summary)}`);
}

/** Each one's median. They take turns, after a first turn that warms them up. */
async function medianSeconds(timers: (() => Promise<number>)[]): Promise<number[]> {
  const times = timers.map((): number[] => []);
  for (let turn = 0; turn <= TURNS; turn++)
    for (const [index, timer] of timers.entries()) times[index].push(await timer());
  return times.map((seconds) => median(seconds.slice(1)));
}

async function systemFigures(ports: 'attached' | 'none'): Promise<void> {
  const [small, large] = STOREY_COUNTS.map((storeys) => {
    const building = randomBuilding(1, { storeys, branches: 10 });
    const bytes = writeIfc(building, { ports });
    const timer = (): Promise<number> => secondsOf(async () => checkWhole(await importIfc(bytes), building));
    return { bytes, timer, ducts: formatCount(building.truth.summary.ducts) };
  });
  const [smallS, largeS, bareS] = await medianSeconds([
    small.timer,
    large.timer,
    () => bareSeconds(large.bytes, 'parse and mesh'),
  ]);
  const name = ports === 'none' ? 'No ports' : 'With ports';
  const times = `${rounded(largeS)} and ${rounded(bareS)} s, for ${rounded(large.bytes.length / 1e6)} MB`;
  report(`${name}: time against web-ifc's parse and mesh`, largeS / bareS, '×', times);
  const growth = `${rounded(largeS)} and ${rounded(smallS)} s`;
  report(`${name}: ${large.ducts} ducts against ${small.ducts}`, largeS / smallS, '×', growth);
}

async function watched(
  { url }: Deployment,
  work: () => Promise<unknown>,
): Promise<{ seconds: number; slowestHealthMs: number }> {
  const thread = new Worker(new URL('./health-thread.js', import.meta.url), { workerData: url });
  try {
    await once(thread, 'message');
    const timed = secondsOf(work).finally(() => thread.postMessage('stop'));
    const [seconds, [slowestHealthMs]] = await Promise.all([timed, once(thread, 'message')]);
    return { seconds, slowestHealthMs };
  } finally {
    await thread.terminate();
  }
}

async function refuse({ client }: Deployment, file: Blob): Promise<void> {
  const outcome = await client.importLayouts(file).catch((error: unknown) => error);
  if (!(outcome instanceof ApiError) || outcome.problem.status >= 500)
    throw new Error('A truncated model was not refused', { cause: outcome });
}

async function modelFigures(deployment: Deployment, name: string, building: Building): Promise<void> {
  const bytes = writeIfc(building, { padToBytes: MODEL_BYTES });
  const file = new Blob([bytes]);
  const openSeconds = await whileFrozen(deployment, () => bareSeconds(bytes, 'parse'));

  await deployment.client.importLayouts(writeIfc(smallBuilding()));
  const peakBefore = peakMegabytes(deployment.apis[0]);
  const { seconds, slowestHealthMs } = await watched(deployment, async () =>
    checkWhole(await deployment.client.importLayouts(file), building),
  );
  const peak = peakMegabytes(deployment.apis[0]);
  const { slowestHealthMs: idleMs } = await watched(deployment, () => sleep(1000 * seconds));

  const times = `${rounded(seconds)} and ${rounded(openSeconds)} s, for ${formatCount(building.parts.length)} elements`;
  report(`${name}: time against web-ifc's parse`, seconds / openSeconds, '×', times);
  const memory = `${rounded(peak)} MB, from ${rounded(peakBefore)} MB after a small model`;
  report(`${name}: the API's peak memory against the file`, (peak * 2 ** 20) / file.size, '×', memory);
  report(`${name}: slowest /health meanwhile`, slowestHealthMs, ' ms', `${rounded(idleMs)} ms when idle`);
  const truncated = file.slice(0, Math.floor(0.9 * file.size));
  report(
    `${name}: refusing it, cut short by a tenth`,
    await secondsOf(() => refuse(deployment, truncated)),
    ' s',
  );
}

export async function importFigures(): Promise<void> {
  heading('Importing IFC');
  await systemFigures('attached');
  await systemFigures('none');

  heading('Importing a 200 MB model');
  for (const [name, systems] of Object.entries(SYSTEM_COUNTS)) {
    const building = randomBuilding(1, { systems, storeys: 10, branches: 10 });
    // A new API for each, because a process's peak memory never falls.
    await withDeployment('postgres', 0, (deployment) => modelFigures(deployment, name, building));
  }
}
