import type { JSX } from 'preact';
import { countOf } from '#input';

/** A model may have hundreds, so they wait behind one line. */
export function NoticesPanel({ title, notices }: { title: string; notices: string[] }): JSX.Element | null {
  if (notices.length === 0) return null;
  return (
    <details class="panel import-notices">
      <summary>
        <strong>
          {countOf(notices.length, 'notice')} {title}
        </strong>{' '}
        <span class="hint">What was guessed, approximated or left out</span>
      </summary>
      <ul tabIndex={0} aria-label={`Notices ${title}`}>
        {notices.map((notice, index) => (
          <li key={index}>{notice}</li>
        ))}
      </ul>
    </details>
  );
}
