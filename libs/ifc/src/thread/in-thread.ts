// WebAssembly's memory never shrinks, and web-ifc may abort or hang on a damaged file. So each file gets a thread
// of its own, which is ended whatever happens.
import { Worker } from 'node:worker_threads';
import { InputError, LimitError } from '#input';
import type { ImportOptions } from '../types.js';
import type { Job, Message, Results } from './messages.js';

export interface ThreadOptions extends ImportOptions {
  signal?: AbortSignal;
  /** After this long the import fails with a LimitError. With none, it takes as long as it needs. */
  maxSeconds?: number;
}

const ADVICE = 'Export it again, from a view that shows only the ducts.';

/** The thread died. A damaged file can bring that about, and so can a fault of ours, so `cause` is worth a log line. */
export class ReaderCrash extends InputError {
  constructor(override readonly cause: unknown) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).split('\n', 1)[0].slice(0, 120);
    super(`The IFC reader failed on this model (${reason}). It may be damaged, or too complex. ${ADVICE}`);
  }
}

async function run<Task extends Job['task']>(
  task: Task,
  bytes: Uint8Array<ArrayBuffer>,
  { signal, maxSeconds, onProgress, ...options }: ThreadOptions,
): Promise<Results[Task]> {
  signal?.throwIfAborted();
  const thread = new Worker(new URL('./main.js', import.meta.url), {
    workerData: { task, bytes, options } satisfies Job,
    transferList: [bytes.buffer],
    // Flags such as --input-type would stop a thread that runs a file.
    execArgv: [],
    // What web-ifc prints must not get into a command's output, or among a server's log lines.
    stdout: true,
    stderr: true,
  });
  thread.stdout.resume();
  thread.stderr.resume();
  let timer: NodeJS.Timeout | undefined;
  let onAbort = (): void => undefined;
  try {
    return await new Promise((resolve, reject) => {
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener('abort', onAbort);
      if (maxSeconds !== undefined) {
        const message = `Reading this model was stopped after ${maxSeconds} s. It may be damaged, or too complex. ${ADVICE}`;
        timer = setTimeout(() => reject(new LimitError(message)), 1000 * maxSeconds);
      }
      thread.on('error', (error) => reject(new ReaderCrash(error)));
      thread.on('exit', (code) => reject(new ReaderCrash(`exit code ${code}`)));
      thread.on('message', (message: Message) => {
        if ('progress' in message) onProgress?.(message.progress);
        else if ('result' in message) resolve(message.result as Results[Task]);
        else reject(message.isLimit ? new LimitError(message.issues) : new InputError(message.issues));
      });
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
    await thread.removeAllListeners('message').terminate();
  }
}

/** As `checkIfcFile`. The bytes move to the thread and are not copied, so use the ones that it gives back. */
export function checkInThread(
  bytes: Uint8Array<ArrayBuffer>,
  options: ThreadOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  return run('check', bytes, options);
}

/** As `importIfc`, but as JSON. The bytes' whole buffer moves to the thread, and is freed with it. */
export function importInThread(bytes: Uint8Array<ArrayBuffer>, options: ThreadOptions): Promise<string> {
  return run('import', bytes, options);
}
