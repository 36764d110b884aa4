import { Injectable } from '@nestjs/common';
import type { Sensitivity } from '#client';
import { formatCount } from '#input';
import { type Columns, describeUnreliable, type ResolvedSpec, type SweepPlan } from '#model';
import { type Factor, type Filter, Store } from '#store';
import { caveatsOf } from './caveats.js';
import { withFullNames } from './named-columns.js';
import { type SensitivityQuery, sensitivityQuery } from './queries.js';
import { SelectionService } from './selection.service.js';

const FEW_SAMPLES = 1000;
const JOINER = ' + ';

function factorsOf({ axes, sampling }: ResolvedSpec, columns: Columns): Factor[] {
  return axes.flatMap(({ count, series }, index): Factor[] => {
    const stride = axes.slice(index + 1).reduce((product, inner) => product * inner.count, 1);
    const names = series.map(({ column }) => column).filter((column) => !columns.of(column).follows);
    if (!sampling || series[0].values.kind !== 'distribution')
      return [{ name: names.join(JOINER), stride, count }];
    return names.map((column) => ({
      name: column,
      stride,
      count,
      sample: { column, method: sampling.method },
    }));
  });
}

/** Whether a filter asks for one value of a column that differs at each of the factor's positions. */
function isFixed({ name, count }: Factor, { axes }: SweepPlan, filters: Filter[]): boolean {
  return filters.some(
    ({ column, anyOf, negated }) =>
      !negated &&
      anyOf.length === 1 &&
      'is' in anyOf[0] &&
      name.split(JOINER).includes(column) &&
      axes.some((axis) => axis.column === column && axis.count === count),
  );
}

@Injectable()
export class SensitivityService {
  constructor(
    private readonly store: Store,
    private readonly selections: SelectionService,
  ) {}

  async sensitivity(id: string, query: SensitivityQuery, signal?: AbortSignal): Promise<Sensitivity> {
    const { sweep, resolved, plan, selection } = await this.selections.open(id, query, sensitivityQuery);
    const { columns } = plan;
    const { metric } = withFullNames(columns, { metric: query.metric });
    const links = plan.axes.filter(({ is_link }) => is_link);
    const swept: Factor[] = [
      ...factorsOf(resolved, columns),
      ...links.map(({ column, count }) => ({ name: column, stride: null, count: count as number })),
    ];
    // A straight duct's reply lists every swept parameter, and clients may count on that.
    const factors = plan.linkNames
      ? swept.filter((factor) => !isFixed(factor, plan, selection.filters))
      : swept;
    const { rows, sql } = await this.store.statistics.sensitivity(selection, metric, factors, signal);
    const { count, null_count, unreliable_count, variance } = rows[0];
    const data = rows.flatMap(({ parameter, share }) =>
      share === null ? [] : { parameter, columns: parameter.split(JOINER), share },
    );
    const explained = data.reduce((sum, { share }) => sum + share, 0);
    const samples = factors.find(({ sample }) => sample)?.count ?? Infinity;
    const isSwept = (name: string): boolean =>
      columns.of(name).role === 'parameter' || links.some(({ column }) => column === name);
    const hasGaps =
      null_count > 0 ||
      sweep.status !== 'completed' ||
      selection.filters.some(({ column }) => !isSwept(column));
    const notes = [
      ...caveatsOf(sweep),
      ...(null_count > 0
        ? [
            `${columns.rowNoun === 'row' ? 'Rows' : 'Points'} with no value are left out: ${formatCount(null_count)}.`,
          ]
        : []),
      ...(unreliable_count > 0
        ? [`The shares include ${describeUnreliable(columns, unreliable_count)}.`]
        : []),
      ...(hasGaps && factors.length > 1 ? ['The grid has gaps, so the shares can overlap.'] : []),
      ...(samples < FEW_SAMPLES ? [`Shares from ${samples} samples are rough.`] : []),
    ];
    const interactions = data.length > 0 ? Math.max(0, 1 - explained) : null;
    return { data, interactions, metric, count, null_count, unreliable_count, variance, notes, sql };
  }
}
