import type { ComponentChildren, JSX } from 'preact';
import { navigate } from '../shell/route.js';

/** A row that a click anywhere opens. The keyboard needs a real link among its cells. */
export function LinkedRow({ to, children }: { to: string; children: ComponentChildren }): JSX.Element {
  function onClick({ target }: MouseEvent): void {
    const isSelecting = getSelection()?.isCollapsed === false;
    if (!isSelecting && !(target as Element).closest('a')) navigate(to);
  }
  return (
    <tr class="linked" onClick={onClick}>
      {children}
    </tr>
  );
}
