import type { JSX } from 'preact';
import { formatShare } from '../text/format.js';

/** A share from 0 to 1, as a bar and a figure. */
export function ShareBar({ share, text }: { share: number; text?: string }): JSX.Element {
  return (
    <div class="share">
      <div class="bar">
        <span style={{ width: `${100 * share}%` }} />
      </div>
      {text ?? formatShare(share)}
    </div>
  );
}
