import pg from 'pg';
import { type ResultColumn, type SweepPlan, unreliableWarnings } from '#model';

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
  plan: SweepPlan;
  /** Before filtering. It guides the query's plan, never its answer. */
  storedRows: number;
  filters: Filter[];
}

const SQL_TYPES = { float: 'float8', integer: 'integer', text: 'text', 'text[]': 'text[]' };

/** Every name that enters a query passes here. */
export function column(name: string): string {
  if (!/^[a-z][a-z\d_]*$/.test(name)) throw new RangeError(`${name} is not a column's name`);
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

export function fromWhere({ sweepId, plan, filters }: Selection, ...conditions: string[]): string {
  const all = [`sweep_id = ${literal(sweepId)}`, ...filters.map(filterSql), ...conditions];
  return `FROM ${plan.model.storage.view} WHERE ${all.join(' AND ')}`;
}

/** Whether a row has a warning that puts its metrics beyond trust. */
export function isUnreliable({ plan }: Selection): string {
  return `warnings && ${literal(unreliableWarnings(plan.columns))}`;
}

/** A stored code, or set of flags, as the view gives it. */
function decoded({ name, type }: ResultColumn, codes: readonly string[]): string {
  const values: Cell[] =
    type === 'text'
      ? [...codes]
      : Array.from({ length: 1 << codes.length }, (_, bits) => codes.filter((_, bit) => bits & (1 << bit)));
  return `CASE ${name} ${values.map((value, code) => `WHEN ${code} THEN ${literal(value)}`).join(' ')} END`;
}

/**
 * Makes a query on the model's view read the table itself, with the sweep's constants written in.
 * Until a new sweep has been analysed, the planner may make the view's join once for every row.
 */
export function onTable({ plan: { model, columns, constants } }: Selection, sql: string): string {
  const expression = (described: ResultColumn): string => {
    const { name, type, codes } = described;
    if (name in constants) return `(${literal(constants[name])})::${SQL_TYPES[type]}`;
    return codes ? decoded(described, codes) : name;
  };
  const selected = columns.all.map((described) => `${expression(described)} AS ${column(described.name)}`);
  const { table, view } = model.storage;
  const rows = `WITH ${view} AS NOT MATERIALIZED (SELECT ${selected.join(', ')} FROM internal.${table})`;
  return sql.startsWith('WITH ') ? `${rows}, ${sql.slice('WITH '.length)}` : `${rows} ${sql}`;
}
