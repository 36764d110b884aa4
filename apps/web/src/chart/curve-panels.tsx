import type { JSX } from 'preact';
import { type Curves, delayProfileChart, frequencyResponseChart } from '#charts';
import { ChartPanel } from './chart-panel.js';

export function CurvePanels({ subject, curves }: { subject: string; curves: Curves }): JSX.Element {
  const inputs = [0, 1].map((index) => curves.traces[index]?.delay_profile);
  const shared = { subject, inputs };
  return (
    <div class="halves">
      <ChartPanel
        {...shared}
        title="Frequency response"
        draw={(style) => frequencyResponseChart(curves, style)}
      />
      <ChartPanel {...shared} title="Delay profile" draw={(style) => delayProfileChart(curves, style)} />
    </div>
  );
}
