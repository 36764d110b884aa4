/** Where a transmitter's power ends up. */
import type { PowerBudget } from '#network';
import { type Block, element, flowed, keyed, shortened, stacked, FONT_SIZE, text, tooltip } from './svg.js';
import type { Theme } from './theme.js';

/** The colours are Okabe and Ito's, with a grey, and serve both themes. */
export const BUDGET_PARTS: readonly { key: keyof PowerBudget; label: string; colour: string }[] = [
  { key: 'walls', label: 'Walls', colour: '#8c96a3' },
  { key: 'ends', label: 'Ends', colour: '#0072b2' },
  { key: 'grilles', label: 'Grilles', colour: '#56b4e9' },
  { key: 'obstacles', label: 'Obstacles', colour: '#cc79a7' },
  { key: 'probes', label: 'Probes', colour: '#e69f00' },
  { key: 'reflected', label: 'Reflected', colour: '#d55e00' },
];

export function formatShare(share: number): string {
  const percent = share * 100;
  if (percent < 0.05) return percent > 1e-9 ? '<0.1%' : '0%';
  return `${percent.toFixed(percent < 9.95 ? 1 : 0)}%`;
}

/** An obstacle of 0 dB absorbs only the solver's rounding. */
const LEAST_SHARE = 1e-7;
const BAR = { top: 18, height: 12 };

export function drawBudget(transmitter: string, budget: PowerBudget, width: number, theme: Theme): Block {
  const parts = BUDGET_PARTS.filter(({ key }) => budget[key] > LEAST_SHARE).map((part) => ({
    ...part,
    words: `${part.label} ${formatShare(budget[part.key])}`,
  }));
  let x = 0;
  const bar = parts.map(({ key, colour, words }) => {
    const length = budget[key] * width;
    x += length;
    const shape = { x: x - length, y: BAR.top, width: length, height: BAR.height };
    const paint = { fill: colour, stroke: length > 3 ? theme.paper : undefined };
    return element('rect', { 'data-budget': key, ...shape, ...paint }, tooltip(words));
  });
  const title = `Where the power of ${shortened(transmitter, width - 175, FONT_SIZE)} ends up`;
  const entries = parts.map(({ colour, words }) =>
    keyed(element('rect', { x: -4, y: -4, width: 8, height: 8, rx: 1.5, fill: colour }), 8, words),
  );
  const markup = text([0, FONT_SIZE], title, { fill: theme.faint }) + bar.join('');
  return stacked([{ markup, height: BAR.top + BAR.height }, flowed(entries, width, [12, 0])], 4);
}
