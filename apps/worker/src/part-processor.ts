import { Inject, Injectable } from '@nestjs/common';
import { Histogram, Registry } from 'prom-client';
import { Dispatcher, LOGGER, SETTINGS } from '#queue';
import { type Logger, repeat, type Repeating, type Settings, throttledWarning } from '#runtime';
import { isOutage, type PartClaim, type PartNeed, Store } from '#store';
import { ComputePool } from './compute-pool.js';
import { MAX_ATTEMPTS, reasonOf } from './failures.js';

const LOOK_EVERY_MS = 500;

type PartOutcome = 'stored' | 'returned' | 'interrupted' | 'failed';

/** Computes the parts that any worker's chunks are waiting for, one on each thread, in turn with chunks. */
@Injectable()
export class PartProcessor {
  private readonly lanes = new Set<Promise<void>>();
  private readonly handingBack = new AbortController();
  private looking: Repeating | undefined;
  private readonly partSeconds: Histogram<'outcome'>;
  private readonly warn: (error: unknown) => void;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(LOGGER) private readonly logger: Logger,
    private readonly store: Store,
    private readonly dispatcher: Dispatcher,
    private readonly pool: ComputePool,
    metrics: Registry,
  ) {
    this.warn = throttledWarning(logger, 'the worker could not look after the parts that sweeps need');
    this.partSeconds = new Histogram({
      name: 'ductsweep_part_duration_seconds',
      help: 'Time from claiming a shared part, such as a fitting, to its outcome, in this process.',
      labelNames: ['outcome'],
      registers: [metrics],
    });
  }

  start(): void {
    this.looking = repeat(LOOK_EVERY_MS, async () => this.wake(), this.warn);
  }

  /** Sets an idle thread to look for work. One that finds some wakes the next. */
  wake(): void {
    if (!this.looking || this.lanes.size >= this.settings.workers) return;
    const lane: Promise<void> = this.workWhileNeeded()
      .catch(this.warn)
      .finally(() => this.lanes.delete(lane));
    this.lanes.add(lane);
  }

  /** Takes no more parts, and waits for those in hand. */
  async stop(): Promise<void> {
    const stopped = this.looking?.stop();
    this.looking = undefined;
    await Promise.all([stopped, ...this.lanes]);
  }

  handBackAll(): void {
    this.handingBack.abort();
  }

  private async workWhileNeeded(): Promise<void> {
    while (this.looking) {
      const needs = await this.store.partNeeds.unclaimed();
      if (needs.length === 0) return;
      const keys = needs.map(({ key }) => key);
      const claim = await this.store.partClaims.takeFirst(keys, this.settings.lockMs);
      if (!claim) continue;
      this.wake();
      const need = needs[keys.indexOf(claim.key)];
      if ((await this.process(need, claim)) === 'interrupted') return;
      // It finds nothing to do until the sweep's last part is in.
      await this.dispatcher.reconcile(0, need.sweep_id).catch(this.warn);
    }
  }

  private async process(need: PartNeed, claim: PartClaim): Promise<PartOutcome> {
    const { partClaims, partNeeds } = this.store;
    const { signal } = this.handingBack;
    const ids = { sweep_id: need.sweep_id, part: need.key };
    const isLastAttempt = claim.attempts >= MAX_ATTEMPTS;
    const stopTimer = this.partSeconds.startTimer();
    try {
      await partClaims.fulfil(claim, async () => {
        // The attempts before may have ended their workers.
        const { bytes, computeNs } = await this.pool.computePart(need, { signal, isolate: isLastAttempt });
        await partNeeds.recordTime(need, computeNs).catch(this.warn);
        return bytes;
      });
      const duration_ms = Math.round(1000 * stopTimer({ outcome: 'stored' }));
      this.logger.info({ ...ids, duration_ms }, 'part stored');
      return 'stored';
    } catch (err) {
      const outcome = signal.aborted ? 'returned' : isOutage(err) ? 'interrupted' : 'failed';
      stopTimer({ outcome });
      if (outcome === 'returned') this.logger.info(ids, 'part returned');
      else this.logger.warn({ ...ids, err }, `part ${outcome}`);
      if (outcome === 'failed' && isLastAttempt) await partNeeds.giveUp(need, reasonOf(err));
      if (outcome !== 'failed' || isLastAttempt) await partClaims.drop(claim);
      return outcome;
    }
  }
}
