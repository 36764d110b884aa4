import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useTyping } from './use-typing.js';

type Props = Omit<JSX.InputHTMLAttributes<HTMLInputElement>, 'value'> & {
  value: string;
  /** Called at each keystroke, or after `TypingPauseMs`. */
  onText?: (text: string) => void;
  /** Called on Enter, or on leaving the field. */
  onCommit?: (text: string) => void;
};

/** Keeps what is being typed, so that a value which comes back tidied does not disturb the typist. */
export function TextInput({ value, onText, onCommit, ...rest }: Props): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const typing = useTyping(onText);
  return (
    <input
      type="text"
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      {...(rest as object)}
      value={typed ?? value}
      onInput={({ currentTarget }) => {
        setTyped(currentTarget.value);
        typing.type(currentTarget.value);
      }}
      onChange={({ currentTarget }) => onCommit?.(currentTarget.value.trim())}
      onBlur={() => {
        typing.finish();
        setTyped(null);
      }}
    />
  );
}
