import copyStreams from 'pg-copy-streams';
import { LimitError } from '#input';
import { RESULT_COLUMNS } from '#sweep';
import type { Database } from '../database.js';
import { type Cell, column, fromWhere, literal, onTable, type Selection } from './selection.js';
import { type Answer, ask, reading } from './session.js';

/** Nulls come last either way, and ties in the order of point_index. */
export interface Order {
  column: string;
  descending: boolean;
}

/** The last row of the page before. */
export interface Bookmark {
  value: Cell;
  pointIndex: number;
}

export type CopyFormat = keyof typeof COPY_FORMATS;

const SLICE_POINTS = 10_000;
/** The order of a sorted export is held in memory, at 8 bytes a row. */
const MOST_SORTED_ROWS = 10_000_000;

const columnsWith = (replacements: Record<string, string>): string =>
  RESULT_COLUMNS.map(({ name }) => (name in replacements ? `${replacements[name]} AS ${name}` : name)).join(
    ', ',
  );

const COPY_FORMATS = {
  csv: {
    // A spreadsheet would run such a label as a formula.
    columns: columnsWith({ label: `regexp_replace(label, '^([=+@\\t\\r-])', '''\\1')` }),
    // Readers that guess the dialect from the first rows must meet a quote there, before "TE6,1" turns up.
    options: 'FORMAT csv, FORCE_QUOTE (band, label)',
  },
  binary: { columns: columnsWith({ warnings: `array_to_string(warnings, ' ')` }), options: 'FORMAT binary' },
};

function orderSql(order: Order): string {
  const direction = order.descending ? ' DESC' : '';
  if (order.column === 'point_index') return `ORDER BY point_index${direction}`;
  return `ORDER BY ${column(order.column)}${direction} NULLS LAST, point_index`;
}

function afterSql(order: Order, { value, pointIndex }: Bookmark): string {
  const [name, beyond] = [column(order.column), order.descending ? '<' : '>'];
  if (name === 'point_index') return `point_index ${beyond} ${literal(pointIndex)}`;
  const later = `point_index > ${literal(pointIndex)}`;
  if (value === null) return `${name} IS NULL AND ${later}`;
  return `(${name} ${beyond} ${literal(value)} OR ${name} = ${literal(value)} AND ${later} OR ${name} IS NULL)`;
}

/** A sweep's rows as they are: in pages, or all of them. */
export class ResultRows {
  constructor(private readonly db: Database) {}

  /** The answer's `sql` is for every page at once. */
  async page<Row>(
    selection: Selection,
    order: Order,
    limit: number,
    after?: Bookmark,
    signal?: AbortSignal,
  ): Promise<Answer<Row>> {
    const select = (...conditions: string[]): string =>
      `SELECT * ${fromWhere(selection, ...conditions)} ${orderSql(order)}`;
    const sql = `${after ? select(afterSql(order, after)) : select()} LIMIT ${literal(limit)}`;
    const { rows } = await ask<Row>(
      this.db,
      selection,
      sql,
      signal,
      order.column === 'point_index' ? 'in order' : 'whole',
    );
    return { rows, sql: select() };
  }

  /**
   * Every row, as the output of one COPY after another, with no header. A connection is held only while
   * a slice is fetched, so a stalled reader costs the database nothing.
   */
  async copy(
    selection: Selection,
    order: Order,
    format: CopyFormat,
    signal?: AbortSignal,
  ): Promise<AsyncGenerator<Buffer>> {
    const slices = await (order.column === 'point_index'
      ? this.ranges(selection, order, signal)
      : this.sortedSlices(selection, order, signal));
    const { columns, options } = COPY_FORMATS[format];
    return oneAhead(slices, (slice) => {
      const sql = `COPY (${onTable(selection, `SELECT ${columns} ${slice}`)}) TO STDOUT (${options})`;
      return reading(this.db, selection, 'in order', signal, (client) =>
        collect(client.query(copyStreams.to(sql))),
      );
    });
  }

  private async ranges(selection: Selection, order: Order, signal?: AbortSignal): Promise<string[]> {
    const filters = selection.filters.filter(({ column }) => column === 'point_index');
    const end = (direction: string): string =>
      `(SELECT point_index ${fromWhere({ ...selection, filters })} ORDER BY 1 ${direction} LIMIT 1)`;
    const sql = `SELECT generate_series(${end('ASC')}, ${end('DESC')}, ${SLICE_POINTS}) AS start`;
    const { rows } = await ask<{ start: number }>(this.db, selection, sql, signal, 'in order');
    return (order.descending ? rows.reverse() : rows).map(
      ({ start }) =>
        `${fromWhere(selection, `point_index BETWEEN ${start} AND ${start + SLICE_POINTS - 1}`)} ${orderSql(order)}`,
    );
  }

  private async sortedSlices(selection: Selection, order: Order, signal?: AbortSignal): Promise<string[]> {
    const sql = `SELECT string_agg(point_index::text, ',') AS indices FROM (
        SELECT point_index, row_number() OVER (${orderSql(order)}) - 1 AS place ${fromWhere(selection)} LIMIT ${MOST_SORTED_ROWS + 1}
      ) sorted GROUP BY place / ${SLICE_POINTS} ORDER BY place / ${SLICE_POINTS}`;
    const { rows } = await ask<{ indices: string }>(this.db, selection, sql, signal);
    if (rows.length > MOST_SORTED_ROWS / SLICE_POINTS) {
      const message = `A sorted export holds ${MOST_SORTED_ROWS.toLocaleString('en-US')} rows at most. Add a filter, or leave out sort.`;
      throw new LimitError({ field: 'sort', message });
    }
    return rows.map(
      ({ indices }) => `${fromWhere(selection, `point_index = ANY ('{${indices}}')`)} ${orderSql(order)}`,
    );
  }
}

async function collect(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Fetches each item while the one before it is being used. */
async function* oneAhead<Item, Result>(
  items: Item[],
  fetch: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  let pending: Promise<Result> | undefined;
  for (const [index, item] of items.entries()) {
    const result = await (pending ?? fetch(item));
    pending = index + 1 < items.length ? fetch(items[index + 1]) : undefined;
    pending?.catch(() => 'thrown when its turn comes');
    yield result;
  }
}
