import { type Job, UnrecoverableError, type Worker } from 'bullmq';
import { type Logger, repeat, type Repeating, throttledWarning, withTimeout } from '#runtime';
import type { Chunk, ChunkRange } from '#store';
import { openWorker, type QueueBackend } from './backend.js';

export interface ConsumerOptions {
  name: string;
  concurrency: number;
  /** How long a silent worker keeps a job. The same for every worker. */
  lockMs: number;
  /** Its text is what the dashboard shows as the job's result. */
  handle: (chunk: ChunkRange, isSuspect: boolean) => Promise<string>;
}

const RETRY_MS = 1000;
/** To lose one worker is ordinary. */
const SUSPECT_AFTER_STALLS = 2;

/** The dashboard lets anyone edit or add a job. */
function chunkOf({ data }: Job): ChunkRange {
  const { sweep_id, start_index, end_index } = (data ?? {}) as ChunkRange;
  if (typeof sweep_id === 'string' && Number.isInteger(start_index) && Number.isInteger(end_index)) {
    return { sweep_id, start_index, end_index };
  }
  throw new UnrecoverableError('A job must be {sweep_id, start_index, end_index}');
}

/** Whether the chunk may be what killed its workers. A further attempt is a new job, which counts its stalls afresh. */
function isSuspect({ data, stalledCounter }: Job): boolean {
  return stalledCounter >= SUSPECT_AFTER_STALLS || (data as Chunk).attempts > 0;
}

/** The receiving side of the queue. A BullMQ worker that gives up is replaced. */
export class ChunkConsumer {
  private worker: Worker | undefined;
  private readonly supervisor: Repeating;
  private readonly warn: (error: unknown) => void;

  constructor(
    private readonly backend: QueueBackend,
    private readonly options: ConsumerOptions,
    logger: Logger,
  ) {
    this.warn = throttledWarning(logger, 'the worker had trouble with the queue');
    this.supervisor = repeat(RETRY_MS, () => this.consume(), this.warn);
  }

  /** Takes no more jobs, and waits for those in hand, for `timeoutMs` at most. */
  async close(timeoutMs: number): Promise<void> {
    void this.supervisor.stop();
    if (this.worker) await withTimeout(this.worker.close(), timeoutMs, 'Leaving the queue').catch(this.warn);
  }

  private async consume(): Promise<void> {
    const { name, concurrency, lockMs, handle } = this.options;
    const worker = openWorker(this.backend, (job) => handle(chunkOf(job), isSuspect(job)), {
      name,
      concurrency,
      autorun: false,
      lockDuration: lockMs,
      lockRenewTime: lockMs / 3,
      stalledInterval: Math.round(lockMs / 4),
      // A stall proves nothing against the chunk, so it must not fail the job.
      maxStalledCount: 1000,
      runRetryDelay: RETRY_MS,
      drainDelay: 2,
    });
    this.worker = worker.on('error', this.warn);
    try {
      await worker.waitUntilReady();
      await worker.run();
    } catch (error) {
      worker.close(true).catch(this.warn);
      throw error;
    }
  }
}
