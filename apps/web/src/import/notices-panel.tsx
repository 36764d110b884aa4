import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf } from '#input';

const SHOWN_CHARACTERS = 300;

/** One notice may list thousands of elements. */
function Item({ notice }: { notice: string }): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  if (notice.length <= SHOWN_CHARACTERS) return <li>{notice}</li>;
  return (
    <li>
      {isWhole ? notice : `${notice.slice(0, SHOWN_CHARACTERS).replace(/ \S*$/, '')} …`}{' '}
      <button type="button" class="link" onClick={() => setWhole(!isWhole)}>
        {isWhole ? 'Show less' : 'Show all'}
      </button>
    </li>
  );
}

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
          <Item key={index} notice={notice} />
        ))}
      </ul>
    </details>
  );
}
