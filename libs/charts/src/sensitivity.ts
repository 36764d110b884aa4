import type { Sensitivity } from '#client';
import type { ResultColumn } from '#model';
import { type Chart, frame, themeOf } from './frame.js';
import type { Scene } from './groups.js';
import { columnNoun } from './wording.js';

const MOST_NAMED_COLUMNS = 3;

function nameOf([first, ...rest]: ResultColumn[]): string {
  if (rest.length >= MOST_NAMED_COLUMNS) return 'Listed points';
  return [first.label, ...rest.map(columnNoun)].join(' + ');
}

/** Each parameter's share of the metric's variance, as bars. */
export function sensitivityChart(
  { columns, caption, style }: Scene,
  { data, interactions, metric, notes }: Sensitivity,
): Chart {
  const { colours, faint } = themeOf(style);
  const rows = [
    ...data.map((entry) => ({
      ...entry,
      name: nameOf(entry.columns.map((name) => columns.of(name))),
      colour: colours[0],
    })),
    { name: 'Interactions', share: interactions, colour: faint },
  ];
  caption.notes.push(...notes);
  const encoding = {
    y: {
      field: 'name',
      type: 'nominal',
      title: null,
      sort: null,
      scale: { paddingInner: 0.35, paddingOuter: 0.3 },
      axis: { ticks: false, labelPadding: 8 },
    },
    x: {
      field: 'share',
      type: 'quantitative',
      title: `Share of the variance of ${columnNoun(columns.of(metric))}`,
      scale: { domain: [0, Math.max(...rows.map(({ share }) => share ?? 0)) * 1.16], nice: false },
      axis: { format: '.0%', values: [0, 0.2, 0.4, 0.6, 0.8, 1] },
    },
  };
  const bars = { mark: 'bar', encoding: { color: { field: 'colour', type: 'nominal', scale: null } } };
  const labels = {
    mark: { type: 'text', align: 'left', dx: 5 },
    encoding: { text: { field: 'share', format: '.1%' } },
  };
  return frame({ encoding, layer: [bars, labels] }, rows, caption, style);
}
