import { Injectable } from '@nestjs/common';
import type { Reach, ReachGroup, Sensitivity, Sweep } from '#client';
import { InputError } from '#input';
import { type Factor, type ReachQuestion, Store } from '#store';
import { type AxisDescription, DUCT_SIZE_COLUMNS, findColumn, type ResolvedSpec } from '#sweep';
import { type ReachQuery, reachQuery, type SensitivityQuery, sensitivityQuery } from './queries.js';
import { SelectionService } from './selection.service.js';

const DESIGN_COLUMNS = [...DUCT_SIZE_COLUMNS, 'gamma', 'band'] as const;
const LIMITS = [
  ['min_path_gain_db', 'path_gain_db', '>='],
  ['max_rms_delay_spread_ns', 'rms_delay_spread_ns', '<='],
  ['min_capacity_mbps', 'capacity_mbps', '>='],
] as const;
const FEW_SAMPLES = 1000;
const JOINER = ' + ';

const isBandEdge = (column: string): boolean => column.startsWith('band_');

function factorsOf({ axes, sampling }: ResolvedSpec): Factor[] {
  return axes.flatMap(({ count, series }, index): Factor[] => {
    const stride = axes.slice(index + 1).reduce((product, inner) => product * inner.count, 1);
    const columns = series.map(({ column }) => column).filter((column) => !isBandEdge(column));
    if (!sampling || series[0].values.kind !== 'distribution')
      return [{ name: columns.join(JOINER), stride, count }];
    return columns.map((column) => ({
      name: column,
      stride,
      count,
      sample: { column, method: sampling.method },
    }));
  });
}

function unfinished({ status, done_points, total_points }: Sweep): string[] {
  return status === 'completed'
    ? []
    : [
        `Only ${done_points.toLocaleString('en-US')} of ${total_points.toLocaleString('en-US')} points are computed.`,
      ];
}

/** The columns that still vary once the `known` ones are fixed. */
function openColumns({ axes }: ResolvedSpec, described: AxisDescription[], known: string[]): string[] {
  return axes.flatMap(({ count }, group) => {
    const columns = described.filter((axis) => axis.group === group && !isBandEdge(axis.column));
    const tellsPosition = (axis: AxisDescription): boolean =>
      known.includes(axis.column) && axis.count === count;
    return columns.some(tellsPosition)
      ? []
      : columns.map(({ column }) => column).filter((column) => !known.includes(column));
  });
}

/** The questions of a design study. */
@Injectable()
export class StudyService {
  constructor(
    private readonly store: Store,
    private readonly selections: SelectionService,
  ) {}

  async sensitivity(id: string, query: SensitivityQuery, signal?: AbortSignal): Promise<Sensitivity> {
    const { sweep, resolved, selection } = await this.selections.open(id, query, sensitivityQuery);
    const { metric } = query;
    const factors = factorsOf(resolved);
    const { rows, sql } = await this.store.statistics.sensitivity(selection, metric, factors, signal);
    const { count, null_count, variance } = rows[0];
    const data = rows.flatMap(({ parameter, share }) =>
      share === null ? [] : { parameter, columns: parameter.split(JOINER), share },
    );
    const explained = data.reduce((sum, { share }) => sum + share, 0);
    const samples = factors.find(({ sample }) => sample)?.count ?? Infinity;
    const hasGaps =
      null_count > 0 ||
      sweep.status !== 'completed' ||
      selection.filters.some(({ column }) => findColumn(column).role !== 'parameter');
    const notes = [
      ...unfinished(sweep),
      ...(null_count > 0
        ? [`Points with no value are left out: ${null_count.toLocaleString('en-US')}.`]
        : []),
      ...(hasGaps && factors.length > 1 ? ['The grid has gaps, so the shares can overlap.'] : []),
      ...(samples < FEW_SAMPLES ? [`Shares from ${samples} samples are rough.`] : []),
    ];
    const interactions = data.length > 0 ? Math.max(0, 1 - explained) : null;
    return { data, interactions, metric, count, null_count, variance, notes, sql };
  }

  async reach(id: string, query: ReachQuery, signal?: AbortSignal): Promise<Reach> {
    const { sweep, resolved, plan, selection } = await this.selections.open(id, query, reachQuery);
    const limits: ReachQuestion['limits'] = LIMITS.flatMap(([key, metric, operator]) => {
      const value = query[key];
      return value === undefined ? [] : { metric, operator, value };
    });
    const keys = LIMITS.map(([key]) => key);
    const hiding = selection.filters.find(({ column }) => findColumn(column).role !== 'parameter');
    if (hiding) {
      const message = `A filter on it would hide the points that fail. Filter on parameters, and set limits with ${keys.join(', ')}.`;
      throw new InputError({ field: hiding.column, message });
    }
    if (limits.length === 0)
      throw new InputError({ field: keys[0], message: `Give at least one limit: ${keys.join(', ')}.` });

    // A sampled size is a tolerance on one design.
    const isSampled = (column: string): boolean =>
      plan.axes.some((axis) => axis.column === column && axis.sampled);
    const by =
      query.by ?? DESIGN_COLUMNS.filter((column) => plan.constants[column] !== null && !isSampled(column));
    const across = openColumns(resolved, plan.axes, [...by, 'distance_m']);
    const passShare = across.length > 0 ? query.pass_share : null;
    const { rows, sql } = await this.store.statistics.reach<ReachGroup>(
      selection,
      { by, limits, passShare },
      signal,
    );
    const notes = [
      ...unfinished(sweep),
      ...('distance_m' in plan.constants ? ['The sweep has only one distance.'] : []),
    ];
    return { data: rows, by, across, notes, sql };
  }
}
