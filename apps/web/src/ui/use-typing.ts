import { createContext } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';

/** How long the fields within wait for more keys before they report. At 0 they report each one. */
export const TypingPauseMs = createContext(0);

interface Typing {
  /** What is typed and not yet reported. */
  waiting: string | null;
  type(text: string): void;
  /** Reports at once, as on leaving the field. */
  finish(): void;
}

export function useTyping(onText: ((text: string) => void) | undefined): Typing {
  const pauseMs = useContext(TypingPauseMs);
  const [waiting, setWaiting] = useState<string | null>(null);
  const latest = useRef({ onText, text: waiting, timer: 0 }).current;
  latest.onText = onText;

  function finish(): void {
    const { text, timer } = latest;
    clearTimeout(timer);
    setWaiting((latest.text = null));
    if (text !== null) latest.onText?.(text);
  }

  function type(text: string): void {
    latest.text = text;
    if (pauseMs === 0) return finish();
    setWaiting(text);
    clearTimeout(latest.timer);
    latest.timer = window.setTimeout(finish, pauseMs);
  }

  return { waiting, type, finish };
}
