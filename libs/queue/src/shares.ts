/** One computing, one being stored, one waiting. */
const CHUNKS_PER_THREAD = 3;
/** Room to tell priorities apart, even on one thread. */
const MIN_WINDOW = 6;

/**
 * How many chunks each sweep may have in the queue. The queue is first in, first out, so a sweep's
 * share of the window is its share of the workers.
 */
export function windowShares(priorities: number[], threads: number): number[] {
  // Every sweep gets one chunk, so with more sweeps than places a high priority would count for nothing.
  const window = Math.max(CHUNKS_PER_THREAD * threads, MIN_WINDOW, priorities.length);
  const weights = priorities.reduce((sum, priority) => sum + priority, 0);
  return priorities.map((priority) => Math.max(Math.round((window * priority) / weights), 1));
}
