import { setTimeout as sleep } from 'node:timers/promises';
import { OutageError } from './errors.js';

/** Stops waiting after the time given; the work itself goes on. */
export async function withTimeout<T>(work: Promise<T>, timeoutMs: number, what: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new OutageError(`${what} took over ${timeoutMs} ms`)), timeoutMs);
  });
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

export interface Repeating {
  /** Resolves when the run in progress has ended. */
  stop(): Promise<void>;
}

/** Runs a task now and after each interval, never two at once; an error does not end the loop. */
export function repeat(
  intervalMs: number,
  task: (stopping: AbortSignal) => Promise<unknown>,
  onError: (error: unknown) => void,
): Repeating {
  const stopper = new AbortController();
  const loop = (async () => {
    while (!stopper.signal.aborted) {
      await task(stopper.signal).catch(onError);
      await sleep(intervalMs, undefined, { signal: stopper.signal }).catch(() => 'stopped early');
    }
  })();
  return {
    stop: () => {
      stopper.abort();
      return loop;
    },
  };
}
