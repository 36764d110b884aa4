import type { JSX } from 'preact';
import { explain, isWarning } from './outcomes.js';

/** A point's status, or one of its warnings. */
export function OutcomeBadge({ name }: { name: string }): JSX.Element {
  const tone = name === 'ok' ? 'ok' : isWarning(name) ? 'doubtful' : '';
  return (
    <span class={`badge ${tone}`} title={explain(name)}>
      {name}
    </span>
  );
}
