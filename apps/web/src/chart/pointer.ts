import type { View } from 'vega';
import type { Handler } from 'vega-tooltip';

export type Datum = Record<string, unknown>;

/** The little that is read here of Vega's scene graph. */
interface SceneItem {
  x?: number;
  y?: number;
  datum?: Datum;
  tooltip?: unknown;
  items?: { marktype: string; items: SceneItem[] }[];
}

interface Dot {
  item: SceneItem;
  x: number;
  y: number;
}

const REACH_PX = 28;

function dotsIn(group: SceneItem, left: number, top: number): Dot[] {
  return (group.items ?? []).flatMap(({ marktype, items }) =>
    items.flatMap((item) => {
      const [x, y] = [left + (item.x ?? 0), top + (item.y ?? 0)];
      if (marktype === 'group') return dotsIn(item, x, y);
      return marktype === 'symbol' && item.tooltip ? [{ item, x, y }] : [];
    }),
  );
}

/** Snaps the pointer to the nearest dot, so that nobody has to hit one. Bars and cells are hit directly. */
export function followPointer(
  view: View,
  container: HTMLElement,
  tooltip: Handler,
  onPick?: (datum: Datum) => void,
): void {
  const [originX, originY] = view.origin();
  const padding = view.padding() as { left: number; top: number };
  const { root } = view.scenegraph() as unknown as { root: NonNullable<SceneItem['items']>[number] };
  const dots = dotsIn({ items: [root] }, originX + padding.left, originY + padding.top);
  const ring = container.appendChild(
    Object.assign(document.createElement('div'), { className: 'ring', hidden: true }),
  );

  function targetOf({ clientX, clientY }: MouseEvent, hit: unknown): Partial<Dot> {
    const { left, top } = container.getBoundingClientRect();
    let [nearest, leastPx]: [Dot | undefined, number] = [undefined, REACH_PX];
    for (const dot of dots) {
      const distancePx = Math.hypot(left + dot.x - clientX, top + dot.y - clientY);
      if (distancePx < leastPx) [nearest, leastPx] = [dot, distancePx];
    }
    return nearest ?? ((hit as SceneItem | null)?.tooltip ? { item: hit as SceneItem } : {});
  }

  function show(event: MouseEvent, { item, x, y }: Partial<Dot>): void {
    tooltip.call(undefined as never, event, item as never, item?.tooltip);
    ring.hidden = x === undefined;
    ring.style.translate = `${x}px ${y}px`;
    container.style.cursor = item && onPick ? 'pointer' : '';
  }

  view.addEventListener('pointermove', (event, hit) =>
    show(event as MouseEvent, targetOf(event as MouseEvent, hit)),
  );
  container.addEventListener('pointerleave', (event) => show(event, {}));
  view.addEventListener('click', (event, hit) => {
    const datum = targetOf(event as MouseEvent, hit).item?.datum;
    if (datum) onPick?.(datum);
  });
}
