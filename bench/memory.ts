import { readFileSync } from 'node:fs';
import type { Running } from '../e2e/support/command.js';

/** The most that a process has ever held, as Linux counts it. */
export function peakMegabytes({ child }: Running): number {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024;
}
