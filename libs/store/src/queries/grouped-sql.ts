import { POINT_STATUSES, WARNINGS } from '#channel';
import { METRICS } from '#sweep';
import { column, fromWhere, literal, type Selection } from './selection.js';

export interface Grouping {
  column: string;
  /** Ascending. A bin holds its lower edge, and the last its upper one too. Null for a group for each value. */
  edges: number[] | null;
  /** What stands for a bin: the mean of its own rows, or its middle, which is the same in every group. */
  centre: 'mean' | 'middle';
}

const PERCENTILES = { p05: 0.05, p25: 0.25, p50: 0.5, p75: 0.75, p95: 0.95 };
const CDF_STEPS = 200;

function keySql({ edges, centre, ...grouping }: Grouping): { key: string; inner: string[]; outer: string[] } {
  const name = column(grouping.column);
  if (!edges) return { key: name, inner: [name], outer: [name] };
  const key = `${name}_bin`;
  const [from, to] = [`${name}_edges[${key}]`, `${name}_edges[${key} + 1]`];
  const bin = `width_bucket(${name}::float8, ${name}_edges[:${edges.length - 1}]) AS ${key}`;
  const bounds = [`${from} AS ${name}_from`, `${to} AS ${name}_to`];
  return centre === 'mean'
    ? { key, inner: [bin, `avg(${name}::float8) AS ${name}`], outer: [name, ...bounds] }
    : { key, inner: [bin], outer: [`(${from} + ${to}) / 2 AS ${name}`, ...bounds] };
}

interface Statistics {
  /** Aggregates of the metric, which become outputs. */
  running: Record<string, string>;
  /** An aggregate of a group's sorted `value`s, named `sorted`, and the outputs that come from it. */
  ordered?: { aggregate: string; outputs: string[] };
}

/** Groups by hashing, and sorts each group's values apart, which is quicker than one large sort. */
function groupedSql(
  selection: Selection,
  metric: string,
  groupings: Grouping[],
  { running, ordered }: Statistics,
): string {
  const keys = groupings.map(keySql);
  const keyList = keys.map(({ key }) => key).join(', ');
  const edges = groupings.flatMap(({ column, edges }) =>
    edges ? `'{${edges.map(literal).join(',')}}'::float8[] AS ${column}_edges` : [],
  );
  const withEdges = edges.length > 0 ? ', edges' : '';
  const aggregates = [
    ...keys.flatMap(({ inner }) => inner),
    `count(*) AS row_count, count(${column(metric)})::integer AS count, min(point_index) AS point_index`,
    ...Object.entries(running).map(([name, aggregate]) => `${aggregate}(${metric}::float8) AS ${name}`),
    ...(ordered ? [`array_agg(${metric}::float8) AS metric_values`] : []),
  ];
  const outputs = [
    ...keys.flatMap(({ outer }) => outer),
    ['count', '(row_count - count)::integer AS null_count', ...Object.keys(running)].join(', '),
    [...(ordered?.outputs ?? []), 'point_index'].join(', '),
  ];
  const sorting =
    ordered &&
    `, LATERAL (
  SELECT ${ordered.aggregate} WITHIN GROUP (ORDER BY value) AS sorted
  FROM (SELECT unnest(metric_values) AS value) one_group
) percentiles`;
  return `WITH ${withEdges && `edges AS NOT MATERIALIZED (\n  SELECT ${edges.join(',\n    ')}\n), `}groups AS MATERIALIZED (
  SELECT ${aggregates.join(',\n    ')}
  ${fromWhere(selection).replace('FROM results', `FROM results${withEdges}`)}
  ${keyList ? `GROUP BY ${keyList}` : 'HAVING count(*) > 0'}
)
SELECT ${outputs.join(',\n  ')}
FROM groups${withEdges}${sorting ?? ''}${keyList && `\nORDER BY ${keyList}`}`;
}

export function aggregateSql(
  selection: Selection,
  metric: string,
  groupings: Grouping[],
  withPercentiles: boolean,
): string {
  const ordered = {
    aggregate: `percentile_cont(ARRAY[${Object.values(PERCENTILES).join(', ')}])`,
    outputs: Object.keys(PERCENTILES).map((name, index) => `sorted[${index + 1}] AS ${name}`),
  };
  return groupedSql(selection, metric, groupings, {
    running: { min: 'min', mean: 'avg', max: 'max' },
    ordered: withPercentiles ? ordered : undefined,
  });
}

export function cdfSql(selection: Selection, metric: string, groupings: Grouping[]): string {
  // A hair less, or 0.07 × 100 rows would round up to the eighth.
  const aggregate = `percentile_disc(ARRAY(SELECT generate_series(0, ${CDF_STEPS}) / ${CDF_STEPS}::float8 * (1 - 1e-12)))`;
  return groupedSql(selection, metric, groupings, {
    running: {},
    ordered: { aggregate, outputs: ['sorted AS quantiles'] },
  });
}

export function summarySql(selection: Selection): string {
  const countOf = (name: string, condition: string): string =>
    `${literal(name)}, count(*) FILTER (WHERE ${condition})`;
  const object = (name: string, entries: string[]): string =>
    `json_build_object(\n    ${entries.join(',\n    ')}\n  ) AS ${name}`;
  const parts = [
    'count(*)::integer AS count',
    object(
      'statuses',
      POINT_STATUSES.map((status) => countOf(status, `status = ${literal(status)}`)),
    ),
    object(
      'warnings',
      WARNINGS.map((warning) => countOf(warning, `${literal(warning)} = ANY (warnings)`)),
    ),
    object(
      'metrics',
      METRICS.map(
        ({ name }) =>
          `'${name}', json_build_object('count', count(${name}), 'min', min(${name}), 'max', max(${name}))`,
      ),
    ),
  ];
  return `SELECT ${parts.join(',\n  ')}\n${fromWhere(selection)}`;
}

/** The extent of a numeric column, and how many values it has. */
export function spanSql(selection: Selection, name: string): string {
  return `SELECT count(value)::integer AS count, min(value) AS min, max(value) AS max
    FROM (SELECT DISTINCT ${column(name)} AS value ${fromWhere(selection)}) distinct_values`;
}
