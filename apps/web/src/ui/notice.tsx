import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon.js';

interface Props {
  tone?: 'info' | 'warning' | 'error';
  children: ComponentChildren;
}

export function Notice({ tone = 'info', children }: Props): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon name={tone === 'info' ? 'info' : 'alert'} />
      <div>{children}</div>
    </div>
  );
}

export function ErrorNotice({ error }: { error: Error | undefined }): JSX.Element | null {
  return error ? <Notice tone="error">{error.message}</Notice> : null;
}

/** What the server guessed or passed over in the user's input. */
export function Notices({ notices = [] }: { notices: readonly string[] | undefined }): JSX.Element | null {
  if (notices.length === 0) return null;
  return (
    <Notice tone="warning">
      <ul class="notices" aria-label="Notices">
        {notices.map((notice) => (
          <li key={notice}>{notice}</li>
        ))}
      </ul>
    </Notice>
  );
}
