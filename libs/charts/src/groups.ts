import type { Aggregate, AggregateGroup, Dimension } from '#client';
import {
  type Caption,
  type Chart,
  type ChartStyle,
  type Fragment,
  frame,
  panelFrame,
  type Row,
} from './frame.js';
import type { PlotView, SweepFacts } from './view.js';
import { columnNoun, columnOf, groupNamer } from './wording.js';

/** What every chart of a sweep is drawn from, besides its data. */
export interface Scene {
  sweep: SweepFacts;
  view: PlotView;
  style: ChartStyle;
  /** Charts add to its notes. */
  caption: Required<Caption>;
  /** The columns that vary within a group, in words; empty if none does. */
  folded: string;
}

type Grouping = Pick<Aggregate, 'series' | 'panel'>;

export function statisticOf(group: AggregateGroup, { statistic }: PlotView): number | null {
  return group[statistic === 'median' ? 'p50' : statistic] ?? null;
}

/** The names of a dimension's groups: numbers ascending, text in the spec's order. */
export function orderedNames({ sweep }: Scene, dimension: Dimension, groups: Row[]): string[] {
  const { column } = dimension;
  const listed: unknown[] = sweep.axes.find((axis) => axis.column === column)?.values ?? [];
  const place = ({ [column]: value }: Row): number =>
    typeof value === 'number' ? value : value === null ? Number.MAX_VALUE : listed.indexOf(value);
  return [...new Set(groups.toSorted((a, b) => place(a) - place(b)).map(groupNamer(dimension, groups)))];
}

/** The groups with `series_name` and `panel_name`, in the order of the panels. */
export function nameGroups<Group extends Row>(
  scene: Scene,
  { series, panel }: Grouping,
  groups: Group[],
): Group[] {
  const seriesName = series && groupNamer(series, groups);
  const named = groups.map((group) => ({ ...group, series_name: seriesName?.(group) }));
  if (!panel) return named;
  const [panelName, order] = [groupNamer(panel, groups), orderedNames(scene, panel, groups)];
  const prefix = columnOf(panel.column).type === 'text' ? '' : `${columnNoun(panel.column)} = `;
  return named
    .map((group) => ({ group, place: order.indexOf(panelName(group)) }))
    .sort((a, b) => a.place - b.place)
    .map(({ group, place }) => ({ ...group, panel_name: prefix + order[place] }));
}

export function frameGroups(
  { caption, style }: Scene,
  { panel }: Grouping,
  body: Fragment,
  rows: Row[],
  legend: string[],
): Chart {
  return panel ? panelFrame(body, rows, caption, style, legend) : frame(body, rows, caption, style);
}
