import type { ComponentChildren, JSX } from 'preact';

/** A table that scrolls within itself, by keyboard too, and never widens the page. */
export function Table({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="table-scroll" role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>{children}</table>
    </div>
  );
}
