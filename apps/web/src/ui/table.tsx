import type { ComponentChildren, JSX } from 'preact';

interface Props {
  label: string;
  /** It scrolls down too, under its headings. */
  capped?: boolean;
  children: ComponentChildren;
}

/** A table that scrolls within itself, by keyboard too, and never widens the page. */
export function Table({ label, capped, children }: Props): JSX.Element {
  return (
    <div class={capped ? 'table-scroll capped' : 'table-scroll'} role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>{children}</table>
    </div>
  );
}
