/** A block holds the samples first, first + step… of a grid with so many intervals. */
export interface Block {
  first: number;
  step: number;
  count: number;
  intervals: number;
}

/** A given N goes in order. The last block takes one sample more, rather than leave it alone. */
export function blockCount(frequencyPoints: number, blockSamples: number): number {
  return Math.ceil((frequencyPoints - 1) / blockSamples);
}

export function plainBlock(index: number, blockSamples: number, frequencyPoints: number): Block {
  const first = index * blockSamples;
  const left = frequencyPoints - first;
  return {
    first,
    step: 1,
    count: left > blockSamples + 1 ? blockSamples : left,
    intervals: frequencyPoints - 1,
  };
}

/**
 * For N = 2^k + 1: a coarse grid first, then the midpoints of each grid so far. The blocks for any N are thus
 * the first of those for a larger one, so that all the N of `auto` share one table and one pass over it.
 */
export function nestedBlock(index: number, blockSamples: number): Block {
  if (index === 0) return { first: 0, step: 1, count: blockSamples + 1, intervals: blockSamples };
  const blocksBefore = 1 << (31 - Math.clz32(index));
  return {
    first: 2 * (index - blocksBefore) * blockSamples + 1,
    step: 2,
    count: blockSamples,
    intervals: 2 * blocksBefore * blockSamples,
  };
}
