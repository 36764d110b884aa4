import { POINT_STATUSES } from '#channel';
import { column, fromWhere, literal, type Selection } from './selection.js';

export interface ReachQuestion {
  /** The columns that make a design. */
  by: string[];
  limits: { metric: string; operator: '>=' | '<='; value: number }[];
  /** The share of a design's points at one distance that must meet the limits. */
  passShare: number;
}

export function reachSql(selection: Selection, { by, limits, passShare }: ReachQuestion): string {
  const design = by.map(column).join(', ');
  const keys = design && `${design}, `;
  const tests = limits.map(({ metric, operator, value }) => ({
    metric,
    sql: `${column(metric)} ${operator} ${literal(value)}`,
  }));
  const faults = [
    ...tests.map(({ metric, sql }) => `CASE WHEN bool_or(NOT ${sql}) THEN ${literal(metric)} END`),
    ...POINT_STATUSES.filter((status) => status !== 'ok').map(
      (status) => `CASE WHEN bool_or(status = '${status}') THEN '${status}' END`,
    ),
  ];
  return `WITH distances AS (
  SELECT ${keys}distance_m, min(point_index) AS point_index,
    count(*) FILTER (WHERE ${tests.map(({ sql }) => sql).join(' AND ')}) >= ${literal(passShare)} * count(*) AS passes,
    array_remove(ARRAY[
      ${faults.join(',\n      ')}
    ], NULL) AS faults
  ${fromWhere(selection)}
  GROUP BY ${keys}distance_m
), marked AS (
  SELECT *, bool_and(passes) OVER outward AS unbroken, count(*) FILTER (WHERE NOT passes) OVER outward = 1 AND NOT passes AS first_failure
  FROM distances WINDOW outward AS (${design && `PARTITION BY ${design} `}ORDER BY distance_m)
)
SELECT ${keys}max(distance_m) FILTER (WHERE unbroken) AS reach_m,
  max(distance_m) FILTER (WHERE passes) AS farthest_m,
  min(distance_m) FILTER (WHERE first_failure) AS first_failure_m,
  COALESCE(min(faults) FILTER (WHERE first_failure), '{}') AS limited_by,
  count(*)::integer AS distances,
  count(*) FILTER (WHERE passes)::integer AS passing_distances,
  (array_agg(point_index ORDER BY unbroken DESC, distance_m DESC) FILTER (WHERE unbroken OR first_failure))[1] AS point_index
FROM marked
${design ? `GROUP BY ${design}\nORDER BY ${design}` : 'HAVING count(*) > 0'}`;
}
