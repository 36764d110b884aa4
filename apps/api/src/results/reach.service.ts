import { Injectable } from '@nestjs/common';
import type { Reach, ReachGroup } from '#client';
import { at, InputError } from '#input';
import type { AxisDescription, ResolvedSpec, SweepPlan } from '#model';
import { type ReachQuestion, type Selection, Store } from '#store';
import { caveatsOf } from './caveats.js';
import { readDesignColumns } from './named-columns.js';
import { type ReachQuery, reachQuery } from './reach-query.js';
import { SelectionService } from './selection.service.js';

const LIMITS = [
  ['min_path_gain_db', 'path_gain_db', '>='],
  ['max_rms_delay_spread_ns', 'rms_delay_spread_ns', '<='],
  ['min_capacity_mbps', 'capacity_mbps', '>='],
] as const;
const LIMIT_KEYS = LIMITS.map(([key]) => key);

function limitsOf({ columns }: SweepPlan, query: ReachQuery): ReachQuestion['limits'] {
  const limits = LIMITS.flatMap(([key, metric, operator]) => {
    const value = query[key];
    return value === undefined ? [] : { metric: at(key, () => columns.read(metric).name), operator, value };
  });
  if (limits.length > 0) return limits;
  throw new InputError({
    field: LIMIT_KEYS[0],
    message: `Give at least one limit: ${LIMIT_KEYS.join(', ')}.`,
  });
}

/** Points may be left out for their warnings, but not for their results. */
function checkFilters({ plan, filters }: Selection): void {
  const hiding = filters.find(
    ({ column, negated }) =>
      plan.columns.of(column).role !== 'parameter' && !(column === 'warnings' && negated),
  );
  if (!hiding) return;
  const message = `A filter on it would hide the points that fail. Filter on parameters or leave out warnings, and set limits with ${LIMIT_KEYS.join(', ')}.`;
  throw new InputError({ field: hiding.column, message });
}

/** A sampled size is a tolerance on one design. */
function usualDesign({ columns, constants, axes }: SweepPlan): string[] {
  const isSampled = (name: string): boolean => axes.some(({ column, sampled }) => column === name && sampled);
  return columns.names.filter(
    (name) => columns.of(name).is_design && constants[name] !== null && !isSampled(name),
  );
}

/** The columns that still vary once the `known` ones are fixed. */
function openColumns({ axes }: ResolvedSpec, plan: SweepPlan, known: string[]): string[] {
  return axes.flatMap(({ count }, group) => {
    const members = plan.axes.filter((axis) => axis.group === group && !plan.columns.of(axis.column).follows);
    const tellsPosition = (axis: AxisDescription): boolean =>
      known.includes(axis.column) && axis.count === count;
    return members.some(tellsPosition)
      ? []
      : members.map(({ column }) => column).filter((column) => !known.includes(column));
  });
}

@Injectable()
export class ReachService {
  constructor(
    private readonly store: Store,
    private readonly selections: SelectionService,
  ) {}

  async reach(id: string, query: ReachQuery, signal?: AbortSignal): Promise<Reach> {
    const { sweep, resolved, plan, selection } = await this.selections.open(id, query, reachQuery);
    const along = plan.columns.plottedAs('x')?.name;
    if (!along)
      throw new InputError(
        "Reach is measured along a straight duct's distance, which this sweep lacks. To see which receivers are served, filter its rows, as in path_gain_db>-60.",
      );
    const by = query.by ? readDesignColumns(plan.columns, query.by) : usualDesign(plan);
    checkFilters(selection);
    const limits = limitsOf(plan, query);
    const across = openColumns(resolved, plan, [...by, along]);
    const passShare = across.length > 0 || plan.rowsPerPoint > 1 ? query.pass_share : null;
    const { rows, sql } = await this.store.statistics.reach<ReachGroup>(
      selection,
      { along, by, limits, passShare },
      signal,
    );
    const notes = [
      ...caveatsOf(sweep),
      ...(along in plan.constants ? ['The sweep has only one distance.'] : []),
      ...(selection.filters.some(({ column }) => column === 'warnings')
        ? ['Points that are left out for their warnings neither pass nor fail, so a reach can run past them.']
        : []),
    ];
    return { data: rows, by, across, notes, sql };
  }
}
