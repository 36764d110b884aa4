import type { JSX } from 'preact';
import type { Choice } from './select.js';

interface Props {
  label: string;
  choices: readonly (Choice & { title?: string })[];
  pressed: readonly string[];
  onPress: (value: string) => void;
  /** Drawn as one bar, for choices that exclude each other. */
  joined?: boolean;
}

export function Toggles({ label, choices, pressed, onPress, joined }: Props): JSX.Element {
  return (
    <div class={joined ? 'segments' : 'chips'} role="group" aria-label={label}>
      {choices.map(({ value, label, title }) => (
        <button
          key={value}
          type="button"
          title={title}
          aria-pressed={pressed.includes(value)}
          onClick={() => onPress(value)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

/** The list with `value` added, or without it if it was there. */
export function toggled<T>(list: readonly T[], value: T): T[] {
  return list.includes(value) ? list.filter((item) => item !== value) : [...list, value];
}
