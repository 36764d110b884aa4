import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf } from '#input';
import { splitAtIds } from './element-ids.js';

const SHOWN_CHARACTERS = 300;

/** Lets an id point to its element in the drawing. */
export interface Finder {
  has(id: string): boolean;
  shown: string | undefined;
  show(id: string | undefined): void;
}

function withLinks(text: string, finder: Finder | undefined): ComponentChildren {
  if (!finder) return text;
  return splitAtIds(text).map((part) =>
    finder.has(part) ? (
      <button
        key={part}
        type="button"
        class="link"
        title="Show it in the drawing"
        aria-pressed={part === finder.shown}
        onClick={() => finder.show(part === finder.shown ? undefined : part)}
      >
        {part}
      </button>
    ) : (
      part
    ),
  );
}

/** One notice may list thousands of elements. */
function Item({ notice, finder }: { notice: string; finder?: Finder }): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  if (notice.length <= SHOWN_CHARACTERS) return <li>{withLinks(notice, finder)}</li>;
  const text = isWhole ? notice : `${notice.slice(0, SHOWN_CHARACTERS).replace(/ \S*$/, '')} …`;
  return (
    <li>
      {withLinks(text, finder)}{' '}
      <button type="button" class="link" onClick={() => setWhole(!isWhole)}>
        {isWhole ? 'Show less' : 'Show all'}
      </button>
    </li>
  );
}

interface Props {
  title: string;
  notices: string[];
  finder?: Finder;
}

/** A model may have hundreds, so they wait behind one line. */
export function NoticesPanel({ title, notices, finder }: Props): JSX.Element | null {
  if (notices.length === 0) return null;
  return (
    <details class="panel import-notices">
      <summary>
        <strong>
          {countOf(notices.length, 'notice')} {title}
        </strong>{' '}
        <span class="hint">What was guessed, approximated or left out</span>
      </summary>
      <ul aria-label={`Notices ${title}`}>
        {notices.map((notice, index) => (
          <Item key={index} notice={notice} finder={finder} />
        ))}
      </ul>
    </details>
  );
}
