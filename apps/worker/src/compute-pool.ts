import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Piscina } from 'piscina';
import type { PartBytes } from '#model';
import { LOGGER, SETTINGS } from '#queue';
import type { Logger, Settings } from '#runtime';
import { type ChunkRange, type PartNeed, Store } from '#store';
import type { ChunkReply, ChunkTask, ComputedPart, PartTask, SweepInputs } from './compute-thread.js';
import { Isolation } from './isolation.js';

const THREAD_FILE = new URL('./compute-thread.js', import.meta.url).href;

export interface ComputeOptions {
  signal: AbortSignal;
  /** In a process of its own. */
  isolate: boolean;
}

/** Computes off the event loop, which stays free to renew locks and to store the chunk before. */
@Injectable()
export class ComputePool implements OnApplicationShutdown {
  private readonly threads: Piscina<ChunkTask | PartTask>;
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
    options: ComputeOptions,
    parts?: PartBytes,
  ): Promise<ChunkReply | undefined> {
    const inputs = await this.inputs.fetch(chunk.sweep_id);
    return inputs && this.run({ chunk, inputs, parts }, options);
  }

  async computePart({ sweep_id, key }: PartNeed, options: ComputeOptions): Promise<ComputedPart> {
    const inputs = await this.inputs.forceFetch(sweep_id);
    return this.run({ sweepId: sweep_id, key, inputs }, options);
  }

  onApplicationShutdown(): Promise<void> {
    return this.threads.destroy();
  }

  private run<Reply extends object>(
    task: ChunkTask | PartTask,
    { signal, isolate }: ComputeOptions,
  ): Promise<Reply> {
    return isolate ? this.isolation.run(task, signal) : this.threads.run(task, { signal });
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
