import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Point } from '#drawing';

/** A hand that moves less is clicking. */
const DRAG_FROM_PX = 5;
const WHEEL_PX_TO_DOUBLE = 100;
const ARROW_PX = 80;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [ARROW_PX, 0],
  ArrowRight: [-ARROW_PX, 0],
  ArrowUp: [0, ARROW_PX],
  ArrowDown: [0, -ARROW_PX],
};

/** To magnify by `ratio`, and to bring what is at `from` in the window to `to`. */
type Move = (ratio: number, from: Point, to: Point) => void;

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const middle = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
export const pointerOf = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];

/** Drag, pinch, Ctrl with the wheel, and the arrow keys. The plain wheel is left to scroll the page. */
export function useGestures(move: Move, canPan: boolean): JSX.HTMLAttributes<HTMLDivElement> {
  const hand = useRef({ pointers: new Map<number, Point>(), isDragging: false }).current;
  const release = ({ pointerId }: PointerEvent): void => void hand.pointers.delete(pointerId);
  return {
    onPointerDown(event) {
      if (event.isPrimary) {
        hand.pointers.clear();
        hand.isDragging = false;
      }
      if (event.button === 0) hand.pointers.set(event.pointerId, pointerOf(event));
    },
    onPointerMove(event) {
      const [from, to] = [hand.pointers.get(event.pointerId), pointerOf(event)];
      const other = [...hand.pointers].find(([id]) => id !== event.pointerId)?.[1];
      if (!from || event.buttons === 0 || (!other && !canPan)) return;
      if (!hand.isDragging && distance(from, to) < DRAG_FROM_PX) return;
      hand.isDragging = true;
      hand.pointers.set(event.pointerId, to);
      // What was pressed is replaced each time that the scene is drawn again.
      event.currentTarget.setPointerCapture(event.pointerId);
      if (other)
        move(distance(to, other) / (distance(from, other) || 1), middle(from, other), middle(to, other));
      else move(1, from, to);
    },
    onPointerUp: release,
    onPointerCancel: release,
    onClickCapture(event) {
      if (hand.isDragging) event.stopPropagation();
      hand.isDragging = false;
    },
    onWheel(event) {
      // A pinch on a touchpad comes as this too.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const doublings = Math.max(-0.5, Math.min(0.5, -event.deltaY / WHEEL_PX_TO_DOUBLE));
      move(2 ** doublings, pointerOf(event), pointerOf(event));
    },
    onKeyDown(event) {
      if (!canPan || event.altKey || !Object.hasOwn(ARROWS, event.key)) return;
      event.preventDefault();
      move(1, [0, 0], ARROWS[event.key]);
    },
  };
}
