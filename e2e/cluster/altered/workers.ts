import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reapOnExit } from '../../support/reaper.js';
import { randomSecret } from '../../support/services.js';
import { waitFor } from '../../support/wait.js';

const preloading = (file: string, changes: Record<string, string>) => ({
  NODE_OPTIONS: `--import=${new URL(`${file}?${new URLSearchParams(changes)}`, import.meta.url)}`,
});

/** The settings of a process from a later release, whose model changes the sweeps of one name. */
export const ofLaterModel = (affects: string) => preloading('later-model.js', { affects });

/** Makes a computation last as long as a test needs, in a worker that is started with `env`. */
export class Brake {
  private readonly file = join(tmpdir(), `ductsweep-brake-${randomSecret()}`);
  private readonly mark = `${this.file}.reached`;
  readonly env = {
    ...preloading('register.js', { thread: new URL('braked-thread.js', import.meta.url).href }),
    BRAKE_FILE: this.file,
  };

  constructor() {
    for (const folder of [this.file, this.mark]) reapOnExit({ folder });
  }

  /** `wait` holds fittings and every chunk but the first, and `crash` ends their threads. `kill` ends the first one's process. */
  apply(effect: 'wait' | 'crash' | 'kill' = 'wait') {
    rmSync(this.mark, { force: true });
    writeFileSync(this.file, effect);
  }

  reached() {
    return waitFor('a computation to reach the brake', () => existsSync(this.mark));
  }

  release() {
    rmSync(this.file, { force: true });
  }
}
