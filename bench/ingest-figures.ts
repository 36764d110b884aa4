import { formatCount } from '#input';
import { randomId } from '#runtime';
import { createRowEncoder, Store } from '#store';
import { planSweep, resolveSpec } from '#sweep';
import { withDeployment } from './deployments.js';
import { heading, report } from './report.js';
import { withDistances } from './specs.js';

const CHUNK_POINTS = 10_000;
/** No process dispatches a sweep of this version, so the benchmark has it to itself. */
const FUTURE_VERSION = 1_000_000;

/** Rows a second through a worker's own commit, with every chunk encoded beforehand. */
async function ingestRate(databaseUrl: string, writers: number): Promise<number> {
  const store = await Store.open(databaseUrl, writers);
  const spec = withDistances(4000);
  const resolved = resolveSpec(spec);
  const planned = planSweep(resolved);
  const plan = { ...planned, model: { ...planned.model, version: FUTURE_VERSION } };
  const id = randomId();
  await store.sweeps.create({
    id,
    spec,
    specText: '',
    resolved,
    plan,
    costNs: 0,
  });
  const cuts = Array.from({ length: plan.totalPoints / CHUNK_POINTS }, (_, index) => ({
    start: index * CHUNK_POINTS,
    end: (index + 1) * CHUNK_POINTS,
    costNs: 0,
  }));
  const points = plan.pointsIn(plan.totalPoints / 2, plan.totalPoints / 2 + CHUNK_POINTS);
  const results = plan.createSolver()(points);
  const pending = (await store.chunks.cut(id, cuts, 0)).map((chunk) => {
    const encoder = createRowEncoder(id, plan, CHUNK_POINTS);
    encoder.add(chunk.start_index, points, results);
    return { chunk, rows: { ...encoder.finish(), computeNs: null } };
  });

  const startMs = performance.now();
  const write = async (): Promise<void> => {
    for (let next; (next = pending.shift());) {
      if (!(await store.writer.commit(next.chunk, plan, next.rows))) throw new Error('A chunk was refused');
    }
  };
  await Promise.all(Array.from({ length: writers }, write));
  const rate = (1000 * plan.totalPoints) / (performance.now() - startMs);
  await store.close();
  return rate;
}

export async function ingestFigures(): Promise<void> {
  heading('What PostgreSQL takes from workers that compute nothing');
  await withDeployment('postgres', 0, async (deployment) => {
    for (const writers of [1, 2, 4]) {
      await deployment.sql('CHECKPOINT');
      report(
        `Writers at once: ${writers}`,
        await ingestRate(deployment.databaseUrl, writers),
        ' rows/s',
        `600,000 rows in chunks of ${formatCount(CHUNK_POINTS)}`,
      );
    }
  });
}
