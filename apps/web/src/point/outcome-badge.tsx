import type { JSX } from 'preact';
import { WARNING_EXPLANATIONS } from '#sweep';
import { explain } from './outcomes.js';

/** A point's status, or one of its warnings. */
export function OutcomeBadge({ name }: { name: string }): JSX.Element {
  const tone = name === 'ok' ? 'ok' : name in WARNING_EXPLANATIONS ? 'doubtful' : '';
  return (
    <span class={`badge ${tone}`} title={explain(name)}>
      {name}
    </span>
  );
}
