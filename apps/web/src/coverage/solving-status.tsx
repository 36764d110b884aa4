import type { JSX } from 'preact';
import { FittingsProgress } from '../sweeps/sweep-progress.js';
import { Notice } from '../ui/notice.js';
import type { Solved } from './use-solved.js';

interface Props {
  solved: Solved<unknown>;
  /** What to say once the figures are in. */
  children: string;
}

/** The line above a drawing. It keeps its height, so that the page does not jump. */
export function SolvingStatus({
  solved: { error, isStale, fittings, reload },
  children,
}: Props): JSX.Element {
  if (error && !isStale) {
    return (
      <Notice tone="error">
        {error.message}{' '}
        <button type="button" class="link" onClick={reload}>
          Try again
        </button>
      </Notice>
    );
  }
  return (
    <div class="solving" role="status">
      {fittings ? (
        <FittingsProgress {...fittings} />
      ) : (
        <p class="hint">{isStale ? 'Computing the signal…' : children}</p>
      )}
    </div>
  );
}
