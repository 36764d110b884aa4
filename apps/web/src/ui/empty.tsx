import type { ComponentChildren, JSX } from 'preact';

/** Stands where content would, and says why there is none. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}
