import type { JSX } from 'preact';
import { explain, explainLink, isWarning } from './outcomes.js';

/** A point's status, or one of its warnings. */
export function OutcomeBadge({ name, ofLink }: { name: string; ofLink?: boolean }): JSX.Element {
  const tone = name === 'ok' ? 'ok' : isWarning(name) ? 'doubtful' : '';
  return (
    <span class={`badge ${tone}`} title={ofLink ? explainLink(name) : explain(name)}>
      {name}
    </span>
  );
}
