import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { CopyButton } from './copy-button.js';
import { Dialog } from './dialog.js';
import { Icon } from './icon.js';

export function SqlButton({ sql }: { sql: string | undefined }): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button class="quiet" disabled={!sql} onClick={() => setIsOpen(true)}>
        <Icon name="code" />
        SQL
      </button>
      {isOpen && sql && (
        <Dialog title="The SQL behind this view" onClose={() => setIsOpen(false)}>
          <p class="hint">
            Run it with <code>ductsweep sql</code>, or in any client at the address from{' '}
            <code>ductsweep db-url</code>.
          </p>
          <pre tabIndex={0}>{sql}</pre>
          <div class="row end">
            <button>Close</button>
            <CopyButton label="Copy the SQL" text={sql} />
          </div>
        </Dialog>
      )}
    </>
  );
}
