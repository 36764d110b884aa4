import { availableParallelism } from 'node:os';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { InputError, LimitError } from '#input';
import { LOGGER } from '#queue';
import type { Logger } from '#runtime';
import type { Task, TaskOutcome } from './run-task.js';
import { MOST_WAITING, tooManyWaiting, Turns } from './turns.js';

const IDLE_MS = 60_000;
const LONG_THREADS = Math.min(availableParallelism(), 6);
/** More threads than cores, so that a light task does not wait for the heavy ones to end. */
const SPARE_THREADS = 2;

type AnyFunction = (...args: never[]) => unknown;

/** Calls a function of one module, by name, in a thread. */
export type TaskRunner<Tasks extends Record<string, AnyFunction>> = <Name extends keyof Tasks & string>(
  name: Name,
  args: Parameters<Tasks[Name]>,
  signal?: AbortSignal,
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

/** Keeps heavy requests off the event loop. Threads start on demand and end when idle. */
@Injectable()
export class Threads implements OnApplicationShutdown {
  /** Tasks of seconds take one of these first, which leaves the spare threads to the others. */
  readonly longTurns = new Turns(LONG_THREADS);
  private readonly pool = new Piscina<Task, TaskOutcome>({
    filename: new URL('./run-task.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: LONG_THREADS + SPARE_THREADS,
    idleTimeout: IDLE_MS,
    recordTiming: false,
  });

  constructor(@Inject(LOGGER) logger: Logger) {
    this.pool.on('error', (err) => logger.error({ err }, 'a request thread died'));
  }

  runnerFor<Tasks extends Record<string, AnyFunction>>(module: URL): TaskRunner<Tasks> {
    return async (name, args, signal) => {
      if (this.pool.queueSize >= MOST_WAITING) throw tooManyWaiting();
      const outcome = await this.pool.run({ module: module.href, name, args }, { signal });
      if ('issues' in outcome)
        throw outcome.isLimit ? new LimitError(outcome.issues) : new InputError(outcome.issues);
      return outcome.value as never;
    };
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.destroy();
  }
}
