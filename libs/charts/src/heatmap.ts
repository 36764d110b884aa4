import type { Aggregate, Dimension } from '#client';
import { extentOf, position, rounded, scaleFor, tooltips } from './encodings.js';
import { type Chart, type Fragment, isNarrow, type Row, themeOf } from './frame.js';
import { frameGroups, nameGroups, namerOf, orderedNames, type Scene, statisticOf } from './groups.js';
import { describeStatistic } from './lines.js';
import { crosses, HAS_UNRELIABLE } from './unreliable.js';
import type { Scale } from './view.js';
import { columnNoun, columnTitle } from './wording.js';

/** Up to this many values each get a row or column of their own, with its name. */
const MOST_NAMED = 12;
/** A label this many pixels from an edge stays inside it, clear of the next panel's. */
const FLUSH_WITHIN = 10;
/** It shows against both ends of viridis. */
const BEST_OUTLINE = '#e8384f';
/** Of a cell's side, were the plot to fill the picture. */
const CROSS_SHARE = 0.6;

interface Side {
  encoding: Fragment;
  /** For a mark in the middle of a cell. */
  centre: Fragment;
  count: number;
  cell(row: Row): Row;
}

/** Each value's cell reaches halfway to its neighbours. */
function cellEdges(values: number[], scale: Scale): Map<unknown, number[]> {
  const [to, from] = scale === 'log' ? [Math.log, Math.exp] : [Number, Number];
  const places = values.map((value) => to(value));
  return new Map(
    places.map((place, index) => {
      const before = places[index - 1] ?? 2 * place - places[index + 1];
      const after = places[index + 1] ?? 2 * place - before;
      return [values[index], [from((before + place) / 2), from((place + after) / 2)]];
    }),
  );
}

function sideOf(scene: Scene, channel: 'x' | 'y', dimension: Dimension, rows: Row[]): Side {
  const { column, bins } = dimension;
  const described = scene.columns.of(column);
  const name = namerOf(scene, dimension, rows);
  const values = [...new Set(rows.map((row) => row[column]))];
  if (!values.every((value) => typeof value === 'number') || (!bins && values.length <= MOST_NAMED)) {
    const names = orderedNames(scene, dimension, rows);
    const scale = { domain: channel === 'y' ? names.toReversed() : names };
    const axis = {
      labelOverlap: 'greedy',
      ...(channel === 'x' && { labelAngle: names.join('').length > 50 ? -40 : 0 }),
    };
    return {
      encoding: {
        [channel]: { field: `${channel}_name`, type: 'ordinal', title: described.label, scale, axis },
      },
      centre: {},
      count: names.length,
      cell: (row) => ({ [`${channel}_name`]: name(row), ...(channel === 'y' && { row_label: name(row) }) }),
    };
  }
  const asked = scene.view[`${channel}_scale`];
  const lowest = bins ? rows.map((row) => row[`${column}_from`]) : values;
  const scale = scaleFor(described, lowest, asked ?? dimension.scale, asked ? scene.caption.notes : []);
  const edges = bins
    ? undefined
    : cellEdges(
        values.toSorted((a, b) => a - b),
        scale,
      );
  const edgesOf = (row: Row): unknown[] =>
    edges?.get(row[column]) ?? [row[`${column}_from`], row[`${column}_to`]];
  const start = position(channel, `${channel}_start`, described, scale, rows.flatMap(edgesOf));
  const place = {
    ...start,
    scale: { ...(start.scale as Fragment), padding: 0 },
    axis: { ...(start.axis as Fragment), grid: false, labelFlush: FLUSH_WITHIN },
  };
  return {
    encoding: { [channel]: place, [`${channel}2`]: { field: `${channel}_end` } },
    centre: { [channel]: { ...place, field: column }, [`${channel}2`]: null },
    count: bins ?? values.length,
    cell: (row) => ({
      [`${channel}_name`]: name(row),
      [`${channel}_start`]: edgesOf(row)[0],
      [`${channel}_end`]: edgesOf(row)[1],
    }),
  };
}

function bestFit({ columns, view }: Scene, cells: Row[]): Row | undefined {
  if (columns.read(view.metric).best_fit !== view.statistic) return undefined;
  const [lowest, highest] = extentOf(cells.map(({ value }) => value));
  return cells.find(({ value }) => value === (view.statistic === 'max' ? highest : lowest));
}

/** A metric as colour over x and series. A cell with no value is grey. */
export function heatmapChart(
  scene: Scene,
  aggregate: Aggregate & { x: Dimension; series: Dimension },
): Chart {
  const { columns, view, style, caption } = scene;
  const { x, series, data } = aggregate;
  const metric = columns.of(aggregate.metric);
  const [across, up] = [sideOf(scene, 'x', x, data), sideOf(scene, 'y', series, data)];
  const rows = nameGroups(scene, aggregate, data).map((group) => {
    const value = statisticOf(group, view);
    return { ...group, ...across.cell(group), ...up.cell(group), value, value_text: rounded(value) };
  });
  if (data.some(({ count }) => count > 1)) caption.notes.unshift(`${describeStatistic(scene, [x, series])}.`);
  if (data.some(({ count }) => count === 0)) caption.notes.push('Grey cells have no value.');

  const type = scaleFor(
    metric,
    rows.map(({ value }) => value),
    null,
    [],
  );
  const colour = {
    field: 'value',
    type: 'quantitative',
    title: columnTitle(metric),
    scale: { type, scheme: 'viridis' },
    legend: {
      type: 'gradient',
      format: ',.6~r',
      ...(!isNarrow(style) && {
        titleOrient: 'right',
        titleLimit: 400,
        gradientLength: Math.min(260, style.height / 2),
      }),
    },
  };
  const tooltip = tooltips({
    x_name: columns.of(x.column).label,
    y_name: columns.of(series.column).label,
    value_text: columnTitle(metric),
    count: 'Points',
    unreliable_count: data.some(({ unreliable_count }) => unreliable_count > 0) && 'Unreliable',
  });
  // An outline of the cell's own colour closes the hairlines that smoothing leaves between cells.
  const cells = {
    mark: { type: 'rect', strokeWidth: 0.6, stroke: { expr: "scale('color', datum.value)" } },
    encoding: { color: colour },
  };
  const { grid } = themeOf(style);
  const blanks = {
    transform: [{ filter: 'datum.count === 0' }],
    mark: { type: 'rect', fill: grid, stroke: grid, strokeWidth: 0.6 },
  };
  const best = bestFit(scene, rows);
  if (best) {
    const place = [
      `${columnNoun(columns.of(x.column))} = ${best.x_name}`,
      `${columnNoun(columns.of(series.column))} = ${best.y_name}`,
    ];
    caption.notes.push(
      `The best fit is outlined: ${[...place, best.panel_name].filter(Boolean).join(', ')}.`,
    );
    if (best.unreliable_count) caption.notes.push('That cell has unreliable points.');
  }
  const outline = {
    transform: [{ filter: 'datum.best' }],
    mark: { type: 'rect', filled: false, stroke: BEST_OUTLINE, strokeWidth: 2 },
  };
  const cellPixels = CROSS_SHARE * Math.min(style.width / across.count, style.height / up.count);
  const marks = crosses(
    HAS_UNRELIABLE,
    { ...across.centre, ...up.centre },
    style,
    Math.min(Math.max(cellPixels, 3), 9) ** 2,
  );
  return frameGroups(
    scene,
    aggregate,
    { encoding: { ...across.encoding, ...up.encoding, tooltip }, layer: [blanks, cells, marks, outline] },
    rows.map((row) => (row === best ? { ...row, best: true } : row)),
    ['Colour bar'],
  );
}
