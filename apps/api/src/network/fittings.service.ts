import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import type { FittingProgress } from '#client';
import type { PartBytes } from '#model';
import { SETTINGS } from '#queue';
import type { Settings } from '#runtime';
import { Store } from '#store';
import { type TaskRunner, Threads } from '../threads/threads.js';
import type * as networkTasks from './network.tasks.js';

/** While other requests or workers compute all that is left. */
const LOOK_AGAIN_MS = 100;

export interface Caller {
  /** Fires when the caller has gone. */
  signal: AbortSignal;
  onProgress?: (progress: FittingProgress) => void;
}

/** Gives requests the same stored fittings that sweeps use, and computes those that no one has. */
@Injectable()
export class FittingsService {
  private readonly run: TaskRunner<typeof networkTasks>;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly store: Store,
    private readonly threads: Threads,
  ) {
    this.run = threads.runnerFor(new URL('./network.tasks.js', import.meta.url));
  }

  /** `approve` sees the keys that must be computed, and may refuse them by throwing. */
  async supply(keys: string[], caller: Caller, approve: (missing: string[]) => void): Promise<PartBytes> {
    for (;;) {
      const found = await this.store.parts.fetch(keys);
      approve('missing' in found ? found.missing : []);
      if ('bytes' in found) return found.bytes;
      await this.computeAll(found.missing, caller);
    }
  }

  private async computeAll(keys: string[], { signal, onProgress }: Caller): Promise<void> {
    const { longTurns } = this.threads;
    let left = keys;
    const report = (): void =>
      onProgress?.({ done_fittings: keys.length - left.length, total_fittings: keys.length });
    const work = async (): Promise<void> => {
      while (left.length > 0) {
        const hasComputed = await longTurns.take(signal, () => this.computeOneOf(left));
        if (!hasComputed) await sleep(LOOK_AGAIN_MS, undefined, { signal });
        const missing = await this.store.parts.missing(left);
        if (missing.length >= left.length) continue;
        left = missing;
        report();
      }
    };
    report();
    await Promise.all(Array.from({ length: Math.min(longTurns.atOnce, keys.length) }, work));
  }

  /** A fitting in hand is finished even if its caller leaves: in an editor, the next request will want it. */
  private async computeOneOf(keys: string[]): Promise<boolean> {
    const { partClaims } = this.store;
    const claim = await partClaims.takeFirst(keys, this.settings.lockMs);
    if (!claim) return false;
    try {
      await partClaims.fulfil(claim, () => this.run('computeFitting', [claim.key]));
    } catch (error) {
      // Attempts are counted for sweeps alone.
      await partClaims.drop(claim).catch(() => 'it runs out by itself');
      throw error;
    }
    return true;
  }
}
