import { fork } from 'node:child_process';
import { once } from 'node:events';
import { OutageError } from '#runtime';

export type IsolatedReply = { result: { bytes?: Uint8Array } } | { error: string };

/** Computes each task in a process of its own, whose death the worker survives and can report. */
export class Isolation {
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly threadFile: string) {}

  /** One at a time, since a lack of memory is the likeliest killer. */
  run<Result>(task: object, signal: AbortSignal): Promise<Result> {
    const result = this.turn.then(() => this.runInChild(task, signal));
    this.turn = result.then(
      () => undefined,
      () => undefined,
    );
    return result as Promise<Result>;
  }

  private async runInChild(task: object, signal: AbortSignal): Promise<object> {
    signal.throwIfAborted();
    const child = fork(new URL('./isolated-process.js', import.meta.url), [this.threadFile], {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      signal,
      killSignal: 'SIGKILL',
    });
    let reply: IsolatedReply | undefined;
    child.once('message', (message: IsolatedReply) => {
      reply = message;
      child.kill('SIGKILL');
    });
    child.once('spawn', () => child.send(task, () => 'if it fails, the exit below says why'));
    const [code, killedBy] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
    if (!reply) throw deathOf(code, killedBy);
    if ('error' in reply) throw new Error(reply.error);
    // A copy, because the caller frees the buffer, and a message may share its own.
    const { result } = reply;
    return result.bytes ? { ...result, bytes: new Uint8Array(result.bytes) } : result;
  }
}

function deathOf(code: number | null, killedBy: NodeJS.Signals | null): Error {
  // Ctrl-C and service managers signal every process of the worker.
  if (killedBy === 'SIGINT' || killedBy === 'SIGTERM')
    return new OutageError(`The computation was stopped by ${killedBy}`);
  return new Error(
    `Computing this chunk ended its process (${killedBy ?? `exit code ${code}`}). If memory ran out, give the worker more and retry.`,
  );
}
