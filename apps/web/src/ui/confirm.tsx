import type { JSX } from 'preact';
import { Dialog } from './dialog.js';

export interface Question {
  title: string;
  consequence: string;
  verb: string;
  onConfirm: () => void;
}

/** Asks before something that cannot be undone. */
export function Confirm({
  consequence,
  verb,
  onConfirm,
  ...dialog
}: Question & { onClose: () => void }): JSX.Element {
  return (
    <Dialog {...dialog}>
      <p>{consequence}</p>
      <div class="row end">
        <button>Keep it</button>
        <button class="danger" onClick={onConfirm}>
          {verb}
        </button>
      </div>
    </Dialog>
  );
}
