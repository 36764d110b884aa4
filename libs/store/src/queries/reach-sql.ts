import { column, fromWhere, isUnreliable, literal, type Selection } from './selection.js';

export interface ReachQuestion {
  /** The column of distances, in metres. */
  along: string;
  /** The columns that make a design. */
  by: string[];
  limits: { metric: string; operator: '>=' | '<='; value: number }[];
  /** The share of a design's points at one distance that must meet the limits; null if there is only one point. */
  passShare: number | null;
}

export function reachSql(selection: Selection, { along, by, limits, passShare }: ReachQuestion): string {
  const design = by.map((name) => column(name)).join(', ');
  const keys = design && `${design}, `;
  const tests = limits.map(
    ({ metric, operator, value }) => `${column(metric)} ${operator} ${literal(value)}`,
  );
  const faults = [
    ...limits.map(({ metric }, index) => [metric, `NOT ${tests[index]}`]),
    ...selection.plan.columns.failingStatuses.map((status) => [status, `status = '${status}'`]),
  ];
  const passes = tests.join(' AND ');
  // Grouping a million single points would take ten times as long as the rest.
  const perDistance =
    passShare === null
      ? [
          'point_index',
          `(${passes}) IS TRUE AS passes`,
          `${isUnreliable(selection)} AS is_unreliable`,
          ...faults.map(([name, test]) => `${test} AS fails_${name}`),
        ]
      : [
          'min(point_index) AS point_index',
          `count(*) FILTER (WHERE ${passes}) >= ${literal(passShare)} * count(*) AS passes`,
          `bool_or(${isUnreliable(selection)}) AS is_unreliable`,
          ...faults.map(([name, test]) => `bool_or(${test}) AS fails_${name}`),
        ];
  const firstFailure = 'min(metres) FILTER (WHERE NOT passes)';
  const causes = faults.map(
    ([name]) =>
      `CASE WHEN min(metres) FILTER (WHERE NOT passes AND fails_${name}) = ${firstFailure} THEN '${name}' END`,
  );
  return `WITH distances AS (
  SELECT ${keys}${column(along)} AS metres,
    ${perDistance.join(',\n    ')}
  ${fromWhere(selection)}${passShare === null ? '' : `\n  GROUP BY ${keys}${along}`}
), designs AS MATERIALIZED (
  SELECT ${keys}count(*)::integer AS distances,
    array_agg(metres) FILTER (WHERE passes) AS passing_m,
    array_agg(point_index) FILTER (WHERE passes) AS passing_points,
    array_agg(metres) FILTER (WHERE is_unreliable) AS unreliable_m,
    max(metres) FILTER (WHERE passes) AS farthest_m,
    ${firstFailure} AS first_failure_m,
    (min(ARRAY[metres, point_index]) FILTER (WHERE NOT passes))[2]::integer AS failing_point,
    array_remove(ARRAY[
      ${causes.join(',\n      ')}
    ], NULL) AS limited_by
  FROM distances ${design ? `GROUP BY ${design}` : 'HAVING count(*) > 0'}
)
SELECT ${keys}reach_m, farthest_m, first_failure_m, limited_by, distances,
  COALESCE(cardinality(passing_m), 0) AS passing_distances,
  (SELECT count(*)::integer FROM unnest(unreliable_m) metres WHERE metres <= greatest(first_failure_m, farthest_m))
    AS unreliable_distances,
  COALESCE(passing_points[array_position(passing_m, reach_m)], failing_point) AS point_index
FROM designs, LATERAL (
  SELECT max(metres) AS reach_m FROM unnest(passing_m) metres WHERE metres < COALESCE(first_failure_m, 'Infinity')
) unbroken${design && `\nORDER BY ${design}`}`;
}
