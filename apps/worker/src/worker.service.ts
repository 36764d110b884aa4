import { hostname } from 'node:os';
import { Inject, Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { BACKEND, ChunkConsumer, LOGGER, type QueueBackend, SETTINGS } from '#queue';
import {
  type Logger,
  randomId,
  repeat,
  type Repeating,
  type Settings,
  throttledWarning,
  withTimeout,
} from '#runtime';
import { Store } from '#store';
import { MODELS } from '#sweep';
import { ChunkProcessor } from './chunk-processor.js';
import { PartProcessor } from './part-processor.js';

const HEARTBEAT_MS = 2000;
const LIVE_FOR_MS = 7000;
/** A thread computes one chunk while the one before it is stored. */
const JOBS_PER_THREAD = 2;
const FINISH_WITHIN_MS = 3000;
const HAND_BACK_WITHIN_MS = 2000;

/** Joins the pool of workers, and leaves it in good order. */
@Injectable()
export class WorkerService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly id = randomId();
  private readonly warn: (error: unknown) => void;
  private consumer: ChunkConsumer | undefined;
  private heartbeat: Repeating | undefined;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(LOGGER) private readonly logger: Logger,
    @Inject(BACKEND) private readonly backend: QueueBackend,
    private readonly store: Store,
    private readonly processor: ChunkProcessor,
    private readonly parts: PartProcessor,
  ) {
    this.warn = throttledWarning(logger, 'the worker could not report to the database');
  }

  async onApplicationBootstrap(): Promise<void> {
    const { workers: threads, lockMs } = this.settings;
    const host = hostname();
    const beat = (): Promise<void> =>
      this.store.processes.heartbeat({ id: this.id, host, threads }, LIVE_FOR_MS);
    // Awaited, so that a sweep submitted straight after start-up sees this worker.
    await beat().catch(this.warn);
    this.heartbeat = repeat(HEARTBEAT_MS, beat, this.warn);
    this.consumer = new ChunkConsumer(
      this.backend,
      {
        name: `${host}-${process.pid}`,
        concurrency: JOBS_PER_THREAD * threads,
        lockMs,
        handle: (chunk, isSuspect) => this.processor.process(chunk, isSuspect),
      },
      this.logger,
    );
    this.parts.start();
    this.logger.info({ worker_id: this.id, threads, model_version: MODELS[0].version }, 'worker started');
  }

  async onModuleDestroy(): Promise<void> {
    const deadline = setTimeout(() => {
      this.processor.handBackAll();
      this.parts.handBackAll();
    }, FINISH_WITHIN_MS);
    const closed = this.consumer?.close(FINISH_WITHIN_MS + HAND_BACK_WITHIN_MS);
    const partsEnded = withTimeout(
      this.parts.stop(),
      FINISH_WITHIN_MS + HAND_BACK_WITHIN_MS,
      'Handing back parts',
    );
    this.logger.info({ worker_id: this.id }, 'worker stopping');
    await Promise.all([closed, partsEnded.catch(this.warn), this.signOff()]);
    clearTimeout(deadline);
    this.logger.info({ worker_id: this.id }, 'worker stopped');
  }

  private async signOff(): Promise<void> {
    await this.heartbeat?.stop();
    await this.store.processes.leave(this.id).catch(this.warn);
  }
}
