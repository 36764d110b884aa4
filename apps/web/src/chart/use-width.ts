import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const SETTLE_MS = 80;

/** An element's width in pixels, once a resize has settled. */
export function useWidth(element: RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const measure = (): void => setWidth(target.clientWidth);
    let timer: number;
    const observer = new ResizeObserver(() => {
      clearTimeout(timer);
      timer = window.setTimeout(measure, SETTLE_MS);
    });
    measure();
    observer.observe(target);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, []);
  return width;
}
