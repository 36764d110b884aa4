import { Piscina } from 'piscina';
import type { IsolatedReply } from './isolation.js';

// In a thread here too, so that this one stays free to notice that the worker has gone.
const thread = new Piscina<object, object>({
  filename: process.argv[2],
  minThreads: 1,
  maxThreads: 1,
});
const send = (reply: IsolatedReply): unknown => process.send?.(reply, () => 'the worker may have gone');

process.once('disconnect', () => process.exit());
process.once('message', (task: object) => {
  thread.run(task).then(
    (result) => send({ result }),
    (error: unknown) => send({ error: error instanceof Error ? error.message : String(error) }),
  );
});
// It may have gone while this process was still loading.
if (!process.connected) process.exit();
