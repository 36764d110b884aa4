import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Piscina } from 'piscina';
import { LOGGER, SETTINGS } from '#queue';
import type { Logger, Settings } from '#runtime';
import { type ChunkRange, type ComputedChunk, Store } from '#store';
import type { ChunkTask, SweepInputs } from './compute-thread.js';
import { Isolation } from './isolation.js';

const THREAD_FILE = new URL('./compute-thread.js', import.meta.url).href;

/** Computes off the event loop, which stays free to renew locks and to store the chunk before. */
@Injectable()
export class ComputePool implements OnApplicationShutdown {
  private readonly threads: Piscina<ChunkTask, ComputedChunk>;
  private readonly isolation = new Isolation(THREAD_FILE);
  private readonly inputs = new LRUCache<string, Uint8Array>({
    max: 32,
    fetchMethod: (sweepId) => this.shareInputs(sweepId),
    ignoreFetchAbort: true,
  });

  constructor(
    @Inject(SETTINGS) settings: Settings,
    @Inject(LOGGER) logger: Logger,
    private readonly store: Store,
  ) {
    this.threads = new Piscina({
      filename: THREAD_FILE,
      minThreads: settings.workers,
      maxThreads: settings.workers,
      recordTiming: false,
    });
    this.threads.on('error', (err) => logger.error({ err }, 'a compute thread died and was replaced'));
  }

  /** Undefined if the sweep is gone. */
  async compute(
    chunk: ChunkRange,
    { signal, isolate }: { signal: AbortSignal; isolate: boolean },
  ): Promise<ComputedChunk | undefined> {
    const inputs = await this.inputs.fetch(chunk.sweep_id);
    if (!inputs) return undefined;
    const task = { chunk, inputs };
    return isolate ? this.isolation.run(task, signal) : this.threads.run(task, { signal });
  }

  onApplicationShutdown(): Promise<void> {
    return this.threads.destroy();
  }

  /** A point list can be megabytes long: shared memory spares a copy of it for every chunk. */
  private async shareInputs(sweepId: string): Promise<Uint8Array | undefined> {
    const resolved = (await this.store.sweeps.definition(sweepId))?.resolved;
    if (!resolved) return undefined;
    const measurement =
      resolved.measurement === null
        ? undefined
        : await this.store.measurements.response(resolved.measurement);
    const json = Buffer.from(JSON.stringify({ resolved, measurement } satisfies SweepInputs));
    const shared = new Uint8Array(new SharedArrayBuffer(json.length));
    shared.set(json);
    return shared;
  }
}
