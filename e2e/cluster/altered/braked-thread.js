import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import computeChunk from '../../../dist/apps/worker/src/compute-thread.js';

const brake = process.env.BRAKE_FILE;

/** While the brake's file exists, any chunk but the first leaves a mark and waits, or ends its thread. */
export default function computeBraked(task) {
  if (task.chunk.start_index > 0 && existsSync(brake)) {
    if (readFileSync(brake, 'utf8') === 'crash') process.exit(1);
    writeFileSync(`${brake}.reached`, '');
    while (existsSync(brake)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  return computeChunk(task);
}
