/** The least processor time of several runs, in nanoseconds: other work on the machine can only add to it. */
export function quickestNs(runs: number, work: () => unknown): number {
  let quickest = Infinity;
  for (let run = 0; run < runs; run++) {
    const began = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(began);
    quickest = Math.min(quickest, user + system);
  }
  return quickest * 1000;
}
