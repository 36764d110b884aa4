import pg from 'pg';
import { POINT_STATUSES, WARNINGS } from '#channel';
import { RESULT_COLUMNS, type ResultColumn, type SweepPoint } from '#sweep';

export type Cell = number | string | string[] | null;

export type Test =
  | { is: number | string | null }
  | { operator: '<' | '<=' | '>' | '>='; value: number }
  | { from: number; to: number };

/** On `warnings`, `is` asks for one warning among a row's, and null for none at all. */
export interface Filter {
  column: string;
  anyOf: Test[];
  negated: boolean;
}

/** The rows of one sweep that pass every filter. */
export interface Selection {
  sweepId: string;
  constants: Partial<SweepPoint>;
  /** Before filtering. It guides the query's plan, never its answer. */
  storedRows: number;
  filters: Filter[];
}

const COLUMN_NAMES = new Set(RESULT_COLUMNS.map(({ name }) => name));
const SQL_TYPES = { float: 'float8', integer: 'integer', text: 'text', 'text[]': 'text[]' };

/** Every name that enters a query passes here. */
export function column(name: string): string {
  if (!COLUMN_NAMES.has(name)) throw new RangeError(`${name} is not a result column`);
  return name;
}

/** Values are written into the text, since COPY takes no parameters and users copy the query. */
export function literal(value: Cell): string {
  if (value === null) return 'NULL';
  if (Array.isArray(value)) return `ARRAY[${value.map(literal).join(', ')}]::text[]`;
  if (typeof value === 'string') return pg.escapeLiteral(value).trim();
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number`);
  return String(value);
}

function testSql(name: string, test: Test): string {
  if ('operator' in test) return `${name} ${test.operator} ${literal(test.value)}`;
  if ('from' in test) return `${name} BETWEEN ${literal(test.from)} AND ${literal(test.to)}`;
  if (name === 'warnings')
    return test.is === null ? `warnings = '{}'` : `${literal(test.is)} = ANY (warnings)`;
  return test.is === null ? `${name} IS NULL` : `${name} = ${literal(test.is)}`;
}

function filterSql({ anyOf, negated, ...filter }: Filter): string {
  const tests = anyOf.map((test) => testSql(column(filter.column), test)).join(' OR ');
  // NOT would drop the nulls too.
  if (negated) return `(${tests}) IS NOT TRUE`;
  return anyOf.length > 1 ? `(${tests})` : tests;
}

export function fromWhere({ sweepId, filters }: Selection, ...conditions: string[]): string {
  const all = [`sweep_id = ${literal(sweepId)}`, ...filters.map(filterSql), ...conditions];
  return `FROM results WHERE ${all.join(' AND ')}`;
}

function decoded(name: string, values: Cell[]): string {
  return `CASE ${name} ${values.map((value, code) => `WHEN ${code} THEN ${literal(value)}`).join(' ')} END`;
}

const WARNING_SETS = Array.from({ length: 1 << WARNINGS.length }, (_, bits) =>
  WARNINGS.filter((_, bit) => bits & (1 << bit)),
);
const CODED: Record<string, string> = {
  status: decoded('status', [...POINT_STATUSES]),
  warnings: decoded('warnings', WARNING_SETS),
};

/**
 * Makes a query on the `results` view read the table itself, with the sweep's constants written in.
 * Until a new sweep has been analysed, the planner may make the view's join once for every row.
 */
export function onTable({ constants }: Selection, sql: string): string {
  const expression = ({ name, type }: ResultColumn): string =>
    name in constants
      ? `(${literal(constants[name as keyof SweepPoint] ?? null)})::${SQL_TYPES[type]}`
      : (CODED[name] ?? name);
  const columns = RESULT_COLUMNS.map((column) => `${expression(column)} AS ${column.name}`);
  const results = `WITH results AS NOT MATERIALIZED (SELECT ${columns.join(', ')} FROM internal.result)`;
  return sql.startsWith('WITH ') ? `${results}, ${sql.slice('WITH '.length)}` : `${results} ${sql}`;
}
