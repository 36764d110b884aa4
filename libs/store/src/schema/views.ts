import pg from 'pg';
import type { Model, ResultColumn } from '#model';
import { MODELS } from '#sweep';
import { readMigrations } from './migrate.js';

interface ViewColumn {
  name: string;
  expression: string;
  comment: string;
}

type Described = Pick<ResultColumn, 'name' | 'description' | 'unit'>;

const commentOf = ({ description, unit }: Described): string =>
  unit ? `${description} In ${unit}.` : description;

function resultExpression({ name, role, type, codes }: ResultColumn): string {
  if (role === 'parameter') return `COALESCE(r.${name}, c.${name})`;
  if (!codes) return `r.${name}`;
  if (type === 'text') return `CASE r.${name} ${codes.map((value, code) => `WHEN ${code} THEN '${value}'`).join(' ')} END`;
  const flags = codes.map((value, bit) => `CASE WHEN r.${name} & ${1 << bit} > 0 THEN '${value}' END`);
  return `CASE r.${name} WHEN 0 THEN '{}' ELSE array_remove(ARRAY[\n    ${flags.join(',\n    ')}\n  ], NULL) END`;
}

const MEASUREMENT_COLUMNS: Record<string, string> = {
  id: "The measurement's id; sweeps.measurement_id refers to it.",
  filename: 'Name of the uploaded file.',
  format: 'The format that the file was read as.',
  reference_impedance_ohm: 'The impedance that the S-parameters refer to. In Ω.',
  frequency_points: 'Number of frequencies in the file.',
  band_start_hz: 'Lowest frequency in the file. In Hz.',
  band_stop_hz: 'Highest frequency in the file. In Hz.',
  created_at: 'When the file was uploaded.',
  analysis: 'The distance, link figures and delay-profile options behind the metrics.',
};

function viewSql(view: string, comment: string, columns: ViewColumn[], source: string): string {
  const selected = columns.map(
    ({ name, expression }) => `  ${expression}${expression.endsWith(`.${name}`) ? '' : ` AS ${name}`}`,
  );
  return [
    `CREATE OR REPLACE VIEW public.${view} AS\nSELECT\n${selected.join(',\n')}\nFROM ${source};\n`,
    `COMMENT ON VIEW public.${view} IS ${pg.escapeLiteral(comment)};`,
    ...columns.map(
      (column) => `COMMENT ON COLUMN public.${view}.${column.name} IS ${pg.escapeLiteral(column.comment)};`,
    ),
  ].join('\n');
}

/** PostgreSQL lets a view gain columns only at its end, so those that a migration has named keep their order. */
function inReleasedOrder<Column extends { name: string }>(view: string, columns: readonly Column[]): Column[] {
  const history = readMigrations().map(({ sql }) => sql).join('');
  const released = [...new Set(history.match(new RegExp(`(?<=COMMENT ON COLUMN public\\.${view}\\.)\\w+`, 'g')))];
  const place = ({ name }: Column): number => (released.includes(name) ? released.indexOf(name) : released.length);
  return columns.toSorted((a, b) => place(a) - place(b));
}

const VARIABLES: ViewColumn = {
  name: 'variables',
  expression: `COALESCE(c.variables, '{}') || COALESCE(r.variables, '{}')`,
  comment: `The spec's variables by name, in SI units. Read one as (variables ->> 'setback')::float8.`,
};

function resultViewSql({ storage: { table, view, hasVariables }, columns }: Model): string {
  const declared = columns.all.map((column) => ({
    name: column.name,
    expression: resultExpression(column),
    comment: commentOf(column),
  }));
  return viewSql(
    view,
    `One row for each computed point${columns.rowKey.length > 1 ? ' and link' : ''}.`,
    inReleasedOrder(view, hasVariables ? [...declared, VARIABLES] : declared),
    `internal.${table} r JOIN internal.sweep_constants c ON c.sweep_id = r.sweep_id`,
  );
}

/** The views that follow from the models' columns and from a measurement's metrics, to paste into a migration. */
export function registryViewsSql(measuredMetrics: readonly Described[]): string {
  const measurements = [
    ...Object.entries(MEASUREMENT_COLUMNS).map(([name, comment]) => ({ name, expression: `m.${name}`, comment })),
    ...inReleasedOrder('measurements', measuredMetrics).map((metric) => ({
      name: metric.name,
      expression: `(m.metrics ->> '${metric.name}')::float8`,
      comment: commentOf(metric),
    })),
  ];
  return [
    ...MODELS.map(resultViewSql),
    viewSql('measurements', 'One row for each uploaded measurement.', measurements, 'internal.measurement m'),
  ].join('\n\n');
}
