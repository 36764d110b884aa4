import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';

export type Leftover = { pid: number; signal: NodeJS.Signals } | { folder: string };

/** Each line of its input is the whole list. The input ends when this process does, however that comes. */
const REAPER = `
let leftovers = [];
require('node:readline').createInterface(process.stdin)
  .on('line', (line) => (leftovers = JSON.parse(line)))
  .on('close', () => {
    for (const { pid, signal } of leftovers) {
      try { if (pid) for (const name of [signal, 'SIGCONT']) process.kill(pid, name); } catch {}
    }
    for (const { folder } of leftovers) {
      if (folder) require('node:fs').rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    }
  });`;

const leftovers = new Set<Leftover>();
let reaper: Socket | undefined;

function report(): void {
  if (!reaper) {
    const child = spawn(process.execPath, ['-e', REAPER], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    child.unref();
    reaper = (child.stdin as Socket).unref();
  }
  reaper.write(`${JSON.stringify([...leftovers])}\n`);
}

/** Ends a process or removes a folder if this process dies first. Returns the function that calls it off. */
export function reapOnExit(leftover: Leftover): () => void {
  leftovers.add(leftover);
  report();
  return () => {
    if (leftovers.delete(leftover)) report();
  };
}
