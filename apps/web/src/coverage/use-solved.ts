import { useState } from 'preact/hooks';
import type { FittingProgress, SolveOptions } from '#client';
import { type Resource, useResource } from '../data/use-resource.js';

export type Solved<T> = Resource<T> & {
  /** Only while the request for the present key waits for fittings. */
  fittings?: FittingProgress;
};

/** A layout's figures, and how far its fittings have come in the meantime. */
export function useSolved<T>(
  solve: (watch: SolveOptions) => Promise<T>,
  key: unknown,
  delayMs = 0,
): Solved<T> {
  const [progress, setProgress] = useState<{ signal: AbortSignal; fittings: FittingProgress }>();
  const resource = useResource(
    (signal) => solve({ signal, onProgress: (fittings) => setProgress({ signal, fittings }) }),
    key,
    { delayMs },
  );
  const isCurrent = resource.isStale && progress?.signal.aborted === false;
  return { ...resource, fittings: isCurrent ? progress.fittings : undefined };
}
