import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ThemeName } from '#drawing';
import { useWidth } from '../chart/use-width.js';
import { useSignal } from '../shell/signal.js';
import { theme } from '../shell/theme.js';

/** What was clicked in a drawing. */
export interface Part {
  place: string | undefined;
  receiver: string | undefined;
}

interface Props {
  label: string;
  /** Gives SVG in which all of the user's text is escaped. */
  draw: (style: { width: number; theme: ThemeName }) => string;
  /** It is drawn again when one of these changes. */
  inputs: unknown[];
  /** A taller drawing is soon to follow, so what is below should not jump up meanwhile. */
  keepsHeight?: boolean;
  /** Each receiver is a button. */
  withButtons?: boolean;
  onPick?: (part: Part, event: Event) => void;
}

function partAt(target: EventTarget | null): Part {
  const read = (name: string): string | undefined =>
    (target as Element | null)?.closest(`[${name}]`)?.getAttribute(name) ?? undefined;
  return { place: read('data-place'), receiver: read('data-receiver') };
}

/** Makes a button of each receiver, and gives the focus back to the one that had it. */
function offerReceivers(figure: HTMLElement, focused: string | undefined): void {
  // An image has no parts, as far as a screen reader is concerned.
  figure.querySelector('svg')?.setAttribute('role', 'group');
  const parts = [...figure.querySelectorAll<SVGElement>('[data-receiver]')];
  // A receiver's label comes after its symbol, and is the larger target.
  for (const [name, part] of new Map(parts.map((part) => [part.dataset.receiver, part]))) {
    part.setAttribute('role', 'button');
    part.setAttribute('aria-label', `Show ${name}`);
    part.tabIndex = 0;
    if (name === focused) part.focus({ preventScroll: true });
  }
}

/** A drawing as wide as its place, in the page's theme. */
export function SvgFigure({ label, draw, inputs, keepsHeight, withButtons, onPick }: Props): JSX.Element {
  const figure = useRef<HTMLElement>(null);
  const style = { theme: useSignal(theme), width: useWidth(figure) };
  useLayoutEffect(() => {
    const element = figure.current as HTMLElement;
    if (style.width === 0) return;
    const focused = element.contains(document.activeElement) ? partAt(document.activeElement) : undefined;
    element.style.minHeight = keepsHeight ? `${element.offsetHeight}px` : '';
    element.innerHTML = draw(style);
    if (withButtons) offerReceivers(element, focused?.receiver);
  }, [style.theme, style.width, ...inputs]);

  function pick(event: Event): void {
    if (!onPick) return;
    event.preventDefault();
    onPick(partAt(event.target), event);
  }

  return (
    <figure
      ref={figure}
      class="drawing"
      aria-label={label}
      onClick={pick}
      onKeyDown={(event) => ['Enter', ' '].includes(event.key) && pick(event)}
    />
  );
}
