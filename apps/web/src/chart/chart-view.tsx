import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Chart, ChartStyle } from '#charts';
import { useSignal } from '../shell/signal.js';
import { theme } from '../shell/theme.js';
import { Notice } from '../ui/notice.js';
import { type Datum, followPointer } from './pointer.js';
import { useWidth } from './use-width.js';

interface Props {
  label: string;
  height: number;
  draw: (style: ChartStyle) => Chart;
  /** It is drawn again when one of these changes. */
  inputs: unknown[];
  onPick?: (datum: Datum) => void;
}

/** On the page's own ground, in the page's own type. */
function blendIn(chart: Chart): Chart {
  const font = getComputedStyle(document.body).fontFamily;
  return { ...chart, background: 'transparent', config: { ...chart.config, font } };
}

/** Lets Vega load while the data does. */
export function preloadCharts(): void {
  import('./vega.js').catch(() => 'reported when a chart is drawn');
}

export function ChartView({ label, height, draw, inputs, onPick }: Props): JSX.Element {
  const figure = useRef<HTMLElement>(null);
  const style = { theme: useSignal(theme), width: useWidth(figure), height, title: null };
  const [outcome, setOutcome] = useState<'drawn' | Error>();
  const pick = useRef(onPick);
  pick.current = onPick;
  const release = useRef<() => void>();
  useEffect(() => () => release.current?.(), []);

  // Each drawing is made aside and then swapped in, so that a live plot never blinks.
  useEffect(() => {
    let isWanted = style.width > 0;
    async function render(): Promise<void> {
      const { viewOf, tooltip } = await import('./vega.js');
      if (!isWanted) return;
      const container = document.createElement('div');
      const view = await viewOf(blendIn(draw(style)), container);
      if (!isWanted) return void view.finalize();
      followPointer(view, container, tooltip, onPick && ((datum) => pick.current?.(datum)));
      release.current?.();
      release.current = () => {
        container.dispatchEvent(new PointerEvent('pointerleave'));
        view.finalize();
      };
      figure.current?.replaceChildren(container);
      setOutcome('drawn');
    }
    render().catch(setOutcome);
    return () => (isWanted = false);
  }, [style.theme, style.width, height, ...inputs]);

  return (
    <>
      {outcome instanceof Error && (
        <Notice tone="error">
          The chart could not be drawn; reloading the page may help. {outcome.message}
        </Notice>
      )}
      <figure
        ref={figure}
        class="chart"
        aria-label={label}
        aria-busy={!outcome}
        style={{ minHeight: height }}
      />
    </>
  );
}
