import { once } from 'node:events';
import { createLogger, withTimeout } from '#runtime';

const STEP_TIMEOUT_MS = 6000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** What a command has started, stopped in reverse order when it ends, fails or is interrupted. */
export class Lifetime {
  private readonly stops: { what: string; stop: () => Promise<unknown> }[] = [];
  private readonly interruption = new AbortController();

  /** Fires on Ctrl-C or SIGTERM. */
  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  static async of(work: (lifetime: Lifetime) => Promise<void>): Promise<void> {
    const lifetime = new Lifetime();
    // Repeats are ignored: under npm, one Ctrl-C arrives twice.
    for (const signal of STOP_SIGNALS) process.on(signal, () => lifetime.interruption.abort());
    try {
      await work(lifetime);
    } catch (error) {
      if (!lifetime.signal.aborted) throw error;
      process.exitCode = 130;
    } finally {
      await lifetime.stopAll();
    }
  }

  onEnd(what: string, stop: () => Promise<unknown>): void {
    this.stops.unshift({ what, stop });
  }

  async interrupted(signal?: AbortSignal): Promise<void> {
    if (!this.signal.aborted) await once(this.signal, 'abort', { signal });
  }

  /** For work that cannot listen to the signal itself. */
  async unlessInterrupted<T>(work: Promise<T>): Promise<T> {
    const ended = new AbortController();
    try {
      return await Promise.race([
        work,
        this.interrupted(ended.signal).then(() => Promise.reject(this.signal.reason)),
      ]);
    } finally {
      ended.abort();
    }
  }

  /** A service that is down must not hold up the exit: nothing is lost by leaving it. */
  private async stopAll(): Promise<void> {
    for (const { what, stop } of this.stops) {
      await withTimeout(stop(), STEP_TIMEOUT_MS, 'It').catch((err: unknown) =>
        createLogger('warn').warn({ err }, `gave up stopping ${what}`),
      );
    }
  }
}
