/** The quickest of several runs, in nanoseconds: other work on the machine can only add time. */
export function quickestNs(runs: number, work: () => unknown): number {
  let quickest = Infinity;
  for (let run = 0; run < runs; run++) {
    const began = performance.now();
    work();
    quickest = Math.min(quickest, performance.now() - began);
  }
  return quickest * 1e6;
}
