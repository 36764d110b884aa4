// Calls /health until it is sent a message, and answers with the slowest call in milliseconds.
// It has a thread of its own, because sending a large file holds up the sender's event loop.
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';

const PAUSE_MS = 20;

async function callMs(): Promise<number> {
  const startMs = performance.now();
  await (await fetch(`${workerData as string}/health`)).text();
  return performance.now() - startMs;
}

let [slowestMs, isOver] = [0, false];
parentPort?.once('message', () => (isOver = true));
// The first call also loads fetch.
await callMs();
parentPort?.postMessage('ready');
while (!isOver) {
  slowestMs = Math.max(slowestMs, await callMs());
  await sleep(PAUSE_MS);
}
parentPort?.postMessage(slowestMs);
