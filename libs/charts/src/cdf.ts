import type { Cdf } from '#client';
import { countOf } from '#input';
import { position, rounded, scaleFor, seriesColour, tooltips } from './encodings.js';
import { type Chart, type Fragment, themeOf } from './frame.js';
import { frameGroups, nameGroups, orderedNames, type Scene } from './groups.js';
import { crosses } from './unreliable.js';
import { columnTitle } from './wording.js';

/** The share of points at or below each value. A row's `value` is that of a real point, so a filter finds it. */
export function cdfChart(scene: Scene, cdf: Cdf): Chart {
  const { columns, view, style, caption, folded } = scene;
  const { series } = cdf;
  const metric = columns.of(cdf.metric);
  const groups = nameGroups(scene, cdf, cdf.data);
  const rows = groups.flatMap(({ quantiles, unreliable_quantiles, ...group }) => {
    const crossed = new Set(
      unreliable_quantiles?.map((value) => quantiles?.findIndex((other) => other >= value)),
    );
    return (quantiles ?? []).map((value, step, { length }) => ({
      ...group,
      point_index: undefined,
      value,
      value_text: rounded(value),
      probability: step / (length - 1),
      crossed: crossed.has(step),
    }));
  });
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  caption.notes.unshift(`${countOf(total, columns.rowNoun)}${folded && `, over ${folded}`}.`);

  const values = rows.map(({ value }) => value);
  const x = position('x', 'value', metric, scaleFor(metric, values, view.x_scale, caption.notes), values);
  const names = series ? orderedNames(scene, series, groups) : [];
  const seriesTitle = series && columns.of(series.column).label;
  const encoding = {
    x: { ...x, scale: { ...(x.scale as Fragment), padding: 8 } },
    y: {
      field: 'probability',
      type: 'quantitative',
      title: 'Cumulative probability',
      scale: { domain: [0, 1] },
      axis: { tickCount: 5 },
    },
    color: series ? seriesColour(names, seriesTitle, style) : { value: themeOf(style).colours[0] },
  };
  const line = {
    mark: { type: 'line', interpolate: 'step-before' },
    encoding: { order: { field: 'probability' } },
  };
  const tooltip = tooltips({
    series_name: seriesTitle,
    value_text: columnTitle(metric),
    probability: 'Probability',
  });
  const markers = { mark: { type: 'circle', size: 40, opacity: 0 }, encoding: { tooltip } };
  const layer = [line, crosses('datum.crossed', {}, style, 55), ...(style.still ? [] : [markers])];
  return frameGroups(scene, cdf, { encoding, layer }, rows, names);
}
