import type { JSX } from 'preact';
import { Icon, type IconName } from './icon.js';

interface Props {
  label: string;
  hint?: string;
  icon: IconName;
  /** False dims the button. It keeps the focus, as a disabled one would not. */
  onPress: (() => void) | false;
}

export function IconButton({ label, hint, icon, onPress }: Props): JSX.Element {
  return (
    <button
      type="button"
      class="quiet square"
      aria-label={label}
      title={hint ? `${label}. ${hint}` : label}
      aria-disabled={!onPress}
      onClick={onPress || undefined}
    >
      <Icon name={icon} />
    </button>
  );
}
