import { column, fromWhere, isUnreliable, literal, type Selection } from './selection.js';

/** A swept parameter, several that move together, or a column that tells a point's links apart. */
export interface Factor {
  name: string;
  /** A point's position on the factor's axis is point_index / stride % count. Null for a link's column. */
  stride: number | null;
  count: number;
  /** Set for one column of a sample. With `random` draws, chance alone puts some variance between its bins. */
  sample?: { column: string; method: 'sobol' | 'random' };
}

export interface ShareRow {
  parameter: string;
  share: number | null;
  count: number;
  null_count: number;
  unreliable_count: number;
  variance: number | null;
}

const positionOf = ({ name, stride, count }: Factor): string =>
  stride === null ? column(name) : `point_index / ${literal(stride)} % ${literal(count)}`;
const SPREAD = 'sum(n * (mean - total_mean) ^ 2)';

function gridPart(factor: Factor): string {
  return `SELECT ${literal(factor.name)} AS parameter, ${SPREAD} AS explained
  FROM total, (SELECT count(*) AS n, avg(value) AS mean FROM points GROUP BY ${positionOf(factor)}) positions`;
}

/** The samples go into √n bins of equal count. For random ones, what chance explains is taken off, as in ANOVA's ε². */
function samplePart(name: string, sample: NonNullable<Factor['sample']>, alias: string): string {
  const chance = ` - COALESCE((count(*) - 1) * ((SELECT ${SPREAD} FROM total, samples) - ${SPREAD}) / NULLIF(sum(sample_count) - count(*), 0), 0)`;
  return `SELECT ${literal(name)} AS parameter, ${SPREAD}${sample.method === 'random' ? chance : ''} AS explained
  FROM total, (
    SELECT count(*) AS sample_count, sum(n) AS n, sum(n * mean) / sum(n) AS mean
    FROM (SELECT n, mean, ntile((SELECT greatest(sqrt(count(*)), 1)::integer FROM samples)) OVER (ORDER BY ${alias}) AS bin FROM samples) ranked
    GROUP BY bin
  ) bins`;
}

/** Var(E[metric | factor]) / Var(metric) for each factor. There is always a row, for the totals. */
export function sensitivitySql(selection: Selection, metric: string, factors: Factor[]): string {
  const sampled = factors.flatMap(({ sample }) => sample?.column ?? []);
  // A variable's own name could be one that this query uses.
  const aliasOf = (name: string): string => column(name, '_sample');
  const inputs = [
    'point_index',
    ...sampled.map((name) => `${column(name)} AS ${aliasOf(name)}`),
    ...factors.filter(({ stride }) => stride === null).map(positionOf),
  ];
  const sampleAxis = factors.find(({ sample }) => sample);
  const samples = sampleAxis
    ? `, samples AS (
  SELECT count(*) AS n, avg(value) AS mean, ${sampled
    .map(aliasOf)
    .map((name) => `min(${name}) AS ${name}`)
    .join(', ')}
  FROM points GROUP BY ${positionOf(sampleAxis)}
)`
    : '';
  const parts = factors.map((factor) =>
    factor.sample ? samplePart(factor.name, factor.sample, aliasOf(factor.sample.column)) : gridPart(factor),
  );
  return `WITH selected AS MATERIALIZED (
  SELECT ${inputs.join(', ')}, ${column(metric)}::float8 AS value, ${isUnreliable(selection)} AS is_unreliable
  ${fromWhere(selection)}
), points AS NOT MATERIALIZED (
  SELECT * FROM selected WHERE value IS NOT NULL
), total AS MATERIALIZED (
  SELECT count(value)::integer AS count, (count(*) - count(value))::integer AS null_count, avg(value) AS total_mean,
    (count(value) FILTER (WHERE is_unreliable))::integer AS unreliable_count,
    CASE WHEN min(value) = max(value) THEN 0 ELSE var_pop(value) END AS variance
  FROM selected
)${samples}, parts AS (
  ${parts.join('\n  UNION ALL\n  ') || 'SELECT NULL AS parameter, NULL::float8 AS explained'}
)
SELECT parameter, CASE WHEN variance > 0 THEN least(greatest(explained / (count * variance), 0), 1) END AS share, count, null_count, unreliable_count, variance
FROM parts, total
ORDER BY share DESC, parameter`;
}
