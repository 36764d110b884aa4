import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import compute from '../../../dist/apps/worker/src/compute-thread.js';

const brake = process.env.BRAKE_FILE;

function readEffect() {
  try {
    return readFileSync(brake, 'utf8');
  } catch {
    return 'released';
  }
}

export default function computeBraked(task) {
  const effect = readEffect();
  const isFirst = task.chunk?.start_index === 0;
  if (effect === 'kill' && isFirst) process.kill(process.pid, 'SIGKILL');
  if (effect === 'crash' && !isFirst) process.exit(1);
  if (effect === 'wait' && !isFirst) {
    writeFileSync(`${brake}.reached`, '');
    while (existsSync(brake)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  return compute(task);
}
