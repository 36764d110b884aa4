import pg from 'pg';
import { POINT_STATUSES, WARNINGS } from '#channel';
import { RESULT_COLUMNS, type ResultColumn } from '#sweep';
import { readMigrations } from './migrate.js';

interface ViewColumn {
  name: string;
  expression: string;
  comment: string;
}

const commentOf = ({ description, unit }: ResultColumn): string =>
  unit ? `${description} In ${unit}.` : description;

function resultExpression({ name, role }: ResultColumn): string {
  if (role === 'parameter') return `COALESCE(r.${name}, c.${name})`;
  if (name === 'status') {
    return `CASE r.status ${POINT_STATUSES.map((status, code) => `WHEN ${code} THEN '${status}'`).join(' ')} END`;
  }
  if (name === 'warnings') {
    const flags = WARNINGS.map(
      (warning, bit) => `CASE WHEN r.warnings & ${1 << bit} > 0 THEN '${warning}' END`,
    );
    return `CASE r.warnings WHEN 0 THEN '{}' ELSE array_remove(ARRAY[\n    ${flags.join(',\n    ')}\n  ], NULL) END`;
  }
  return `r.${name}`;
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

/**
 * The views that follow from the registry, as SQL to paste into a migration. PostgreSQL lets a view
 * gain columns only at its end, so those that a migration has named keep their order.
 */
export function registryViewsSql(): string {
  const history = readMigrations().map(({ sql }) => sql).join('');
  const existingColumns = [...new Set(history.match(/(?<=COMMENT ON COLUMN public\.results\.)\w+/g))];
  const place = ({ name }: ResultColumn): number =>
    existingColumns.includes(name) ? existingColumns.indexOf(name) : existingColumns.length;
  const ordered = RESULT_COLUMNS.toSorted((a, b) => place(a) - place(b));
  const results = ordered.map((column) => ({
    name: column.name,
    expression: resultExpression(column),
    comment: commentOf(column),
  }));
  const measurements = [
    ...Object.entries(MEASUREMENT_COLUMNS).map(([name, comment]) => ({
      name,
      expression: `m.${name}`,
      comment,
    })),
    ...ordered
      .filter(({ name, role }) => role === 'metric' && !name.startsWith('fit_'))
      .map((column) => ({
        name: column.name,
        expression: `(m.metrics ->> '${column.name}')::float8`,
        comment: commentOf(column),
      })),
  ];
  return [
    viewSql(
      'results',
      'One row for each computed point.',
      results,
      'internal.result r JOIN internal.sweep_constants c ON c.sweep_id = r.sweep_id',
    ),
    viewSql('measurements', 'One row for each uploaded measurement.', measurements, 'internal.measurement m'),
  ].join('\n\n');
}
