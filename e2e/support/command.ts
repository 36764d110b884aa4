import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { packagePath } from '#runtime';
import { waitFor } from './wait.js';

export type Env = Record<string, string | undefined>;

const COMMAND = packagePath('dist', 'apps', 'cli', 'src', 'main.js');
const SETTING = /^(DUCTSWEEP_.*|DATABASE_URL|REDIS_URL|HOST|PORT)$/;

/** The developer's own settings must never point a test at their data. */
export function cleanEnv(env: Env): Env {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTING.test(name))),
    ...env,
  };
}

/** A real process, with all that it has printed. */
export class Running {
  stdout = '';
  stderr = '';
  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;

  constructor(readonly child: ChildProcess) {
    child.stdout?.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.exited = once(child, 'close').then(([code]) => code as number | null);
  }

  get isAlive(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** Waits for a match in either output, and fails at once if the process ends without it. */
  printed(pattern: RegExp): Promise<RegExpExecArray> {
    return waitFor(`output that matches ${pattern}`, async () => {
      const ended = !this.isAlive;
      if (ended) await this.exited;
      const match = pattern.exec(this.stdout + this.stderr);
      if (!match && ended)
        throw new Error(`The process ended without printing ${pattern}:\n${this.stdout}${this.stderr}`);
      return match;
    });
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}

/** Starts the built ductsweep command. */
export function start(args: string[], env: Env, options: SpawnOptions = {}): Running {
  return new Running(spawn(process.execPath, [COMMAND, ...args], { env: cleanEnv(env), ...options }));
}

export interface Finished {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Runs the built ductsweep command to its end. */
export async function ductsweep(
  args: string[],
  env: Env,
  stdin: string | Uint8Array = '',
): Promise<Finished> {
  const running = start(args, env);
  running.child.stdin?.on('error', () => undefined).end(stdin);
  const code = await running.exited;
  return { code, stdout: running.stdout, stderr: running.stderr };
}
