import { Inject, Injectable } from '@nestjs/common';
import { Counter, Histogram, Registry } from 'prom-client';
import { Dispatcher, LOGGER } from '#queue';
import { type Logger, throttledWarning } from '#runtime';
import { type ChunkRange, type ComputedChunk, isOutage, Store } from '#store';
import { ComputePool } from './compute-pool.js';
import { freeBuffer } from './free-buffer.js';

const MAX_ATTEMPTS = 3;
const STILL_WANTED_EVERY_MS = 1000;

type ChunkOutcome = 'stored' | 'skipped' | 'returned' | 'interrupted' | 'failed';

/** Takes one chunk from job to stored rows. A chunk that it leaves open is queued again by the caretaker. */
@Injectable()
export class ChunkProcessor {
  private readonly computing = new Set<AbortController>();
  private isLeaving = false;
  private readonly chunkSeconds: Histogram<'outcome'>;
  private readonly storedPoints: Counter;
  private readonly warn: (error: unknown) => void;

  constructor(
    @Inject(LOGGER) private readonly logger: Logger,
    private readonly store: Store,
    private readonly dispatcher: Dispatcher,
    private readonly pool: ComputePool,
    metrics: Registry,
  ) {
    this.warn = throttledWarning(logger, 'the worker could not look after its sweep');
    this.chunkSeconds = new Histogram({
      name: 'ductsweep_chunk_duration_seconds',
      help: 'Time from taking a chunk to its outcome, in this process.',
      labelNames: ['outcome'],
      registers: [metrics],
    });
    this.storedPoints = new Counter({
      name: 'ductsweep_points_stored_total',
      help: 'Rows stored by this process.',
      registers: [metrics],
    });
  }

  async process(chunk: ChunkRange, isSuspect: boolean): Promise<ChunkOutcome> {
    const ids = {
      sweep_id: chunk.sweep_id,
      chunk_id: `${chunk.sweep_id}-${chunk.start_index}`,
      points: chunk.end_index - chunk.start_index,
    };
    if (isSuspect) this.logger.info(ids, 'chunk isolated');
    const stopTimer = this.chunkSeconds.startTimer();
    try {
      const outcome = await this.computeAndStore(chunk, isSuspect);
      this.logger.info(
        { ...ids, duration_ms: Math.round(1000 * stopTimer({ outcome })) },
        `chunk ${outcome}`,
      );
      if (outcome === 'stored') {
        this.storedPoints.inc(ids.points);
        await this.dispatcher.topUp(chunk.sweep_id).catch(this.warn);
      }
      return outcome;
    } catch (err) {
      const outcome: ChunkOutcome = isOutage(err) ? 'interrupted' : 'failed';
      stopTimer({ outcome });
      this.logger.warn({ ...ids, err }, `chunk ${outcome}`);
      if (outcome === 'failed') await this.store.chunks.recordFailure(chunk, reasonOf(err), MAX_ATTEMPTS);
      throw err;
    }
  }

  handBackAll(): void {
    this.isLeaving = true;
    for (const computation of this.computing) computation.abort();
  }

  private async computeAndStore(chunk: ChunkRange, isolate: boolean): Promise<ChunkOutcome> {
    if (!(await this.store.chunks.isWanted(chunk))) return 'skipped';
    const plan = (await this.store.sweeps.definition(chunk.sweep_id))?.plan;
    if (!plan) return 'skipped';
    const rows = this.isLeaving ? undefined : await this.computeWhileWanted(chunk, isolate);
    if (!rows) return this.isLeaving ? 'returned' : 'skipped';
    const isStored = await this.store.writer.commit(chunk, plan, rows);
    freeBuffer(rows.bytes.buffer);
    return isStored ? 'stored' : 'skipped';
  }

  /** Gives up a long chunk whose sweep has been paused, cancelled or deleted. */
  private async computeWhileWanted(chunk: ChunkRange, isolate: boolean): Promise<ComputedChunk | undefined> {
    const computation = new AbortController();
    const watch = setInterval(() => {
      this.store.chunks.isWanted(chunk).then((wanted) => wanted || computation.abort(), this.warn);
    }, STILL_WANTED_EVERY_MS);
    this.computing.add(computation);
    try {
      return await this.pool.compute(chunk, { signal: computation.signal, isolate });
    } catch (error) {
      if (computation.signal.aborted) return undefined;
      throw error;
    } finally {
      clearInterval(watch);
      this.computing.delete(computation);
    }
  }
}

function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replaceAll('\0', '').slice(0, 1000);
}
