import type { ResultColumn } from '#model';
import { type ChartStyle, type Fragment, isNarrow, legendColumns, themeOf } from './frame.js';
import type { Scale } from './view.js';
import { columnTitle, formatNumber } from './wording.js';

const PIXELS_A_TICK = 70;
/** A metric that spans this ratio reads better on a log axis. */
const LOG_RATIO = 300;
const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 3, 2, 3],
];

export function extentOf(values: unknown[]): [number, number] {
  const numbers = values.filter((value) => typeof value === 'number');
  return [
    numbers.reduce((a, b) => Math.min(a, b), Infinity),
    numbers.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** The scale asked for, unless the values rule out a log axis; `notes` then hears of it. */
export function scaleFor(
  column: ResultColumn,
  values: unknown[],
  asked: Scale | null,
  notes: string[],
): Scale {
  const [min, max] = extentOf(values);
  if (asked === 'log' && min <= 0)
    notes.push(`${column.label} has values of 0 or less, so its axis is linear.`);
  return min > 0 && (asked === 'log' || (asked === null && max > LOG_RATIO * min)) ? 'log' : 'linear';
}

/** Decades, or 1-2-5 steps over a short span: Vega's own log grid crowds a small panel. */
function logTicks([min, max]: [number, number]): number[] | undefined {
  const decades = Math.log10(max / min);
  if (decades < 1) return undefined;
  const first = Math.floor(Math.log10(min));
  return Array.from({ length: Math.ceil(decades) + 2 }, (_, index) => first + index)
    .flatMap((power) => (decades > 2.2 ? [1] : [1, 2, 5]).map((step) => Number(`${step}e${power}`)))
    .filter((tick) => tick >= min * 0.999 && tick <= max * 1.001);
}

/** A numeric position. Horizontal axes end with the data; vertical ones leave a margin. */
export function position(
  channel: 'x' | 'y',
  field: string,
  column: ResultColumn,
  type: Scale,
  values: unknown[],
): Fragment {
  const [min, max] = extentOf(values);
  const size = Math.max(Math.abs(min), Math.abs(max));
  const length = channel === 'x' ? `width / ${PIXELS_A_TICK}` : `height / ${PIXELS_A_TICK * 0.7}`;
  const lone = type === 'log' ? [min / 2, min * 2] : [min - (size || 10) / 10, max + (size || 10) / 10];
  const format = size >= 1e6 ? '~s' : size < 1e-4 && size > 0 ? '~e' : ',.8~f';
  return {
    field,
    type: 'quantitative',
    title: columnTitle(column),
    scale: {
      type,
      ...(type === 'linear' && { zero: false }),
      nice: false,
      ...(channel === 'y' && { padding: 8 }),
      ...(min === max && { domain: lone }),
    },
    axis: {
      format,
      labelFlush: false,
      labelOverlap: 'greedy',
      ...(type === 'log' && logTicks([min, max])
        ? { values: logTicks([min, max]) }
        : { tickCount: countOfTicks(length) }),
    },
  };
}

const countOfTicks = (length: string): Fragment => ({ expr: `max(3, ${length})` });

/** One colour for each `series_name`: distinct hues for a few, else a ramp in their order. */
export function seriesColour(names: string[], title: string | null, style: ChartStyle): Fragment {
  const { colours, ramp } = themeOf(style);
  const range =
    names.length <= colours.length ? { range: colours } : { scheme: { name: 'viridis', extent: ramp } };
  const legend = isNarrow(style) && { legend: { columns: legendColumns(names, style) } };
  return { field: 'series_name', type: 'ordinal', title, scale: { domain: names, ...range }, ...legend };
}

/** Dashes as well, where they are few enough to tell apart, so that a grey print still reads. */
export function seriesDash(names: string[], title: string | null): Fragment {
  if (names.length < 2 || names.length > DASHES.length) return {};
  return {
    strokeDash: { field: 'series_name', type: 'ordinal', title, scale: { domain: names, range: DASHES } },
  };
}

export function tooltips(fields: Record<string, string | false | null | undefined>): Fragment[] {
  return Object.entries(fields).flatMap(([field, title]) => (title ? { field, title } : []));
}

export const rounded = (value: unknown): string => (typeof value === 'number' ? formatNumber(value) : 'none');
