import type { InputIssue } from '#input';
import type { ImportOptions, ImportProgress } from '../types.js';

export interface Job {
  task: 'check' | 'import';
  bytes: Uint8Array<ArrayBuffer>;
  options: Omit<ImportOptions, 'onProgress'>;
}

/** A check hands the bytes back. An import gives JSON, which costs less to receive than objects do. */
export interface Results {
  check: Uint8Array<ArrayBuffer>;
  import: string;
}

/** An error loses its class on the way out of a thread, so bad input travels as data. */
export type Message =
  | { progress: ImportProgress }
  | { result: Results[Job['task']] }
  | { issues: InputIssue[]; isLimit: boolean };
