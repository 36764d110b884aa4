import { hasEnded, type Sweep } from '#client';
import type { ChunkQueue } from '#queue';
import { modelNamed } from '#sweep';

type SweepState = Omit<Sweep, 'notice'>;

/** What was wrong with the model that computed an outdated sweep. */
function outdatedReason({ model, outdated_by }: SweepState): string {
  const change = modelNamed(model)?.changes.find(({ version }) => version === outdated_by);
  return change?.reason ?? `Version ${outdated_by} gives other results.`;
}

/** For a point that is computed afresh, by today's model. */
export function pointNotice(sweep: SweepState, modelVersion: number): string | undefined {
  if (sweep.outdated_by === null) return undefined;
  return `This is from version ${modelVersion} of the model, and differs from the sweep's row, which is from version ${sweep.model_version}. ${outdatedReason(sweep)}`;
}

function explainOutdated(sweep: SweepState): string {
  const { id, model_version, recomputed_as } = sweep;
  return [
    `Out of date: these rows are from version ${model_version} of the model.`,
    outdatedReason(sweep),
    ...(hasEnded(sweep) ? [] : ['The sweep cannot go on, since old and new rows must not mix.']),
    recomputed_as === null
      ? `Recompute it in the app, or with "ductsweep recompute ${id}".`
      : `It is recomputed as sweep ${recomputed_as}.`,
  ].join(' ');
}

export function noticeFor(sweep: SweepState, queue: Pick<ChunkQueue, 'reachable' | 'paused'>): string | null {
  const { status, live_workers, model, model_version } = sweep;
  if (sweep.outdated_by !== null) return explainOutdated(sweep);
  if (status !== 'queued' && status !== 'running') return null;
  if (live_workers === 0) {
    return model_version <= (modelNamed(model)?.version ?? 0)
      ? 'Waiting: there is no live worker. Start one with "ductsweep up" or "ductsweep worker".'
      : `Waiting: there is no live worker with model version ${model_version}. Start one of that release, or submit the spec again.`;
  }
  if (!queue.reachable) return 'Waiting: the queue is unreachable. The sweep goes on when it is back.';
  return queue.paused ? 'Waiting: the queue is paused. Resume it in the dashboard, at /queues.' : null;
}
