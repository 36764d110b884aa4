import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

export interface Question {
  title: string;
  consequence: string;
  verb: string;
  onConfirm: () => void;
}

/** Asks before something that cannot be undone. */
export function Confirm({
  title,
  consequence,
  verb,
  onConfirm,
  onClose,
}: Question & { onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <form method="dialog" class="stack">
        <h2 id={id}>{title}</h2>
        <p>{consequence}</p>
        <div class="row end">
          <button>Keep it</button>
          <button class="danger" onClick={onConfirm}>
            {verb}
          </button>
        </div>
      </form>
    </dialog>
  );
}
