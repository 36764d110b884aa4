// What the thread runs.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError, LimitError } from '#input';
import { checkIfcFile } from '../file.js';
import { importIfc } from '../import-ifc.js';
import type { ImportProgress } from '../types.js';
import type { Job, Message } from './messages.js';

const { task, bytes, options } = workerData as Job;
const send = (message: Message, moved: ArrayBuffer[] = []): void => parentPort?.postMessage(message, moved);
const onProgress = (progress: ImportProgress): void => send({ progress });

try {
  if (task === 'check') {
    checkIfcFile(bytes);
    send({ result: bytes }, [bytes.buffer]);
  } else {
    send({ result: JSON.stringify(await importIfc(bytes, { ...options, onProgress })) });
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ issues: error.issues, isLimit: error instanceof LimitError });
}
