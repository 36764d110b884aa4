import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Icon } from './icon.js';

const CONFIRM_MS = 2000;

/** Over plain HTTP to another machine there is no navigator.clipboard, only the older command. */
async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply, { once: true });
  if (document.execCommand('copy')) return;
  document.removeEventListener('copy', supply);
  throw new Error('The browser refused to copy.');
}

export function CopyButton({ label, text }: { label: string; text: string }): JSX.Element {
  const [outcome, setOutcome] = useState<'Copied' | 'Not copied'>();
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  const onClick = (): void =>
    void copy(text).then(
      () => setOutcome('Copied'),
      () => setOutcome('Not copied'),
    );
  return (
    <button type="button" aria-live="polite" onClick={onClick}>
      <Icon name={outcome === 'Copied' ? 'check' : 'copy'} />
      {outcome ?? label}
    </button>
  );
}
