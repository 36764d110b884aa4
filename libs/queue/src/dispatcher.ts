import type { ActiveSweep, Store } from '#store';
import type { ChunkQueue } from './chunk-queue.js';
import { type Cut, nextCut, rangeCostNs, targetCostNs } from './chunk-sizing.js';
import { windowShares } from './shares.js';

/**
 * Feeds the queue from the database, with only a window of each sweep's chunks at a time.
 * Any number of processes may do this at once.
 */
export class Dispatcher {
  constructor(
    private readonly store: Store,
    private readonly queue: ChunkQueue,
  ) {}

  /** Fills the window of one sweep, or of all. */
  async topUp(sweepId?: string): Promise<void> {
    const [sweeps, liveThreads] = await Promise.all([
      this.store.chunks.activeSweeps(),
      this.store.processes.liveThreads(),
    ]);
    const threads = Math.max(liveThreads, 1);
    const shares = windowShares(
      sweeps.map(({ priority }) => priority),
      threads,
    );
    const allUncutNs = sweeps.reduce((sum, { uncut_cost_ns }) => sum + uncut_cost_ns, 0);
    const failures: unknown[] = [];
    for (const [place, sweep] of sweeps.entries()) {
      if (sweepId !== undefined && sweep.id !== sweepId) continue;
      // One sweep's trouble must not starve those behind it.
      await this.cutChunks(sweep, shares[place] - sweep.open_chunks, threads, allUncutNs).catch(
        (error: unknown) => failures.push(error),
      );
    }
    if (failures.length > 0) throw failures[0];
  }

  /** Queues again each open chunk, at least `ageMs` old, whose job was lost, skipped or failed. Returns how many. */
  async reconcile(ageMs: number, sweepId?: string): Promise<number> {
    const lost = await this.queue.missing(await this.store.chunks.takeUnchecked(ageMs, sweepId));
    if (lost.length === 0) return 0;
    const chunks = await this.store.chunks.redeliver(lost);
    await this.queue.add(chunks);
    return chunks.length;
  }

  private async cutChunks(
    sweep: ActiveSweep,
    wanted: number,
    threads: number,
    allUncutNs: number,
  ): Promise<void> {
    if (wanted <= 0 || sweep.next_index === sweep.total_points) return;
    const plan = (await this.store.sweeps.definition(sweep.id))?.plan;
    if (!plan) return;
    const cuts: Cut[] = [];
    let start = sweep.next_index;
    for (let uncutNs = allUncutNs; cuts.length < wanted && start < sweep.total_points;) {
      const cut = nextCut(plan, start, targetCostNs(uncutNs, sweep.cost_scale, threads));
      cuts.push(cut);
      start = cut.end;
      uncutNs -= cut.costNs;
    }
    const uncutCostNs = rangeCostNs(plan, start, sweep.total_points, 128);
    await this.queue.add(await this.store.chunks.cut(sweep.id, cuts, uncutCostNs));
  }
}
