export function processorNs(work: () => unknown): number {
  const began = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(began);
  return (user + system) * 1000;
}

/** The least processor time of several runs, in nanoseconds: other work on the machine can only add to it. */
export function quickestNs(runs: number, work: () => unknown): number {
  let quickest = Infinity;
  for (let run = 0; run < runs; run++) quickest = Math.min(quickest, processorNs(work));
  return quickest;
}
