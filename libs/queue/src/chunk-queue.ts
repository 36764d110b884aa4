import type { Queue } from 'bullmq';
import { type Logger, OutageError, throttledWarning, withTimeout } from '#runtime';
import type { Chunk } from '#store';
import { openQueue, type QueueBackend } from './backend.js';

const CALL_TIMEOUT_MS = 2000;
const REOPEN_MS = 1000;
/** Enough to see in the dashboard what is going on. */
const KEEP_FINISHED = { count: 200, age: 24 * 3600 };
const LIVE_STATES = ['waiting', 'prioritized', 'active'];

const jobId = ({ sweep_id, start_index, delivery }: Chunk): string =>
  `${sweep_id}-${start_index}-${delivery}`;

/** The sending side of the queue. Every call answers promptly, with an OutageError if need be. */
export class ChunkQueue {
  /** As of the latest call. */
  reachable = true;
  /** In the dashboard, as of the latest ping. */
  paused = false;
  private current: Queue;
  private reopening: NodeJS.Timeout | undefined;
  private closed = false;
  private readonly warn: (error: unknown) => void;

  constructor(
    private readonly backend: QueueBackend,
    logger: Logger,
  ) {
    this.warn = throttledWarning(logger, 'the queue is unreachable');
    this.current = this.open();
  }

  /** For the dashboard. It is a new object after a failed start. */
  get bullQueue(): Queue {
    return this.current;
  }

  async add(chunks: Chunk[]): Promise<void> {
    if (chunks.length === 0) return;
    const jobs = chunks.map((chunk) => ({
      name: `${chunk.sweep_id} points ${chunk.start_index}–${chunk.end_index - 1}`,
      data: {
        sweep_id: chunk.sweep_id,
        start_index: chunk.start_index,
        end_index: chunk.end_index,
        attempts: chunk.attempts,
      },
      opts: { jobId: jobId(chunk), removeOnComplete: KEEP_FINISHED, removeOnFail: KEEP_FINISHED },
    }));
    await this.call((queue) => queue.addBulk(jobs));
  }

  /** Those whose job is neither waiting nor running. */
  async missing(chunks: Chunk[]): Promise<Chunk[]> {
    const missing: Chunk[] = [];
    for (let first = 0; first < chunks.length; first += 100) {
      const batch = chunks.slice(first, first + 100);
      const states = await this.call((queue) =>
        Promise.all(batch.map((chunk) => queue.getJobState(jobId(chunk)))),
      );
      missing.push(...batch.filter((_, index) => !LIVE_STATES.includes(states[index])));
    }
    return missing;
  }

  counts(): Promise<Record<string, number>> {
    return this.call((queue) => queue.getJobCounts('waiting', 'active', 'completed', 'failed'));
  }

  async ping(): Promise<void> {
    this.paused = await this.call((queue) => queue.isPaused());
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.reopening);
    await withTimeout(this.current.close(), CALL_TIMEOUT_MS, 'Closing the queue').catch(this.warn);
  }

  private open(): Queue {
    const queue = openQueue(this.backend).on('error', this.warn);
    // BullMQ remembers a failed start for ever.
    queue.waitUntilReady().catch((error: unknown) => {
      if (this.closed) return;
      this.warn(error);
      queue.close().catch(this.warn);
      this.reopening = setTimeout(() => (this.current = this.open()), REOPEN_MS);
    });
    return queue;
  }

  private async call<T>(work: (queue: Queue) => Promise<T>): Promise<T> {
    try {
      const result = await withTimeout(work(this.current), CALL_TIMEOUT_MS, 'A call to the queue');
      this.reachable = true;
      return result;
    } catch (cause) {
      this.reachable = false;
      throw new OutageError(`The queue (${this.backend.redisUrl ? 'Redis' : 'PostgreSQL'}) is unreachable`, {
        cause,
      });
    }
  }
}
