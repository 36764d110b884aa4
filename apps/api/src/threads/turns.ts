import { HttpException } from '@nestjs/common';

export const MOST_WAITING = 200;

export function tooManyWaiting(): Error {
  return new HttpException(
    `Over ${MOST_WAITING} computations are waiting. Try again shortly, or send a sweep.`,
    429,
  );
}

/** Lets only so many pieces of work run at once. The others wait in order, unless their signal fires. */
export class Turns {
  private readonly waiting = new Set<() => void>();
  private running = 0;

  constructor(readonly atOnce: number) {}

  get areAllTaken(): boolean {
    return this.running >= this.atOnce;
  }

  async take<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    if (this.areAllTaken) await this.wait(signal);
    else this.running++;
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.running--;
    }
  }

  private wait(signal: AbortSignal): Promise<void> {
    if (this.waiting.size >= MOST_WAITING) throw tooManyWaiting();
    return new Promise((resolve, reject) => {
      const end = (): void => {
        this.waiting.delete(end);
        signal.removeEventListener('abort', end);
        if (signal.aborted) reject(signal.reason as Error);
        else resolve();
      };
      this.waiting.add(end);
      signal.addEventListener('abort', end);
    });
  }
}
