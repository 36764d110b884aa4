import type pg from 'pg';
import { LimitError } from '#input';
import { withTimeout } from '#runtime';
import type { Database } from '../database.js';
import { hasSqlState } from '../errors.js';
import { onTable, onView, type Selection } from './selection.js';

const TIME_LIMIT_S = 120;
/** A server that does not even report its time-out is gone. */
const SILENCE_LIMIT_MS = 1000 * (TIME_LIMIT_S + 10);
const QUERY_CANCELLED = '57014';
const TOO_LARGE = '54000';

/** From here on, a second process pays for its start. */
const PARALLEL_FROM_ROWS = 200_000;
const PARALLEL_THRESHOLDS = [
  'parallel_setup_cost',
  'parallel_tuple_cost',
  'min_parallel_table_scan_size',
  'min_parallel_index_scan_size',
];
/** A row takes about 200, so a table scan is for a sweep that fills two fifths of the table. */
const SCANNED_BYTES_A_ROW = 500;

/** Whether a query walks the index and can stop early, or reads every row of the sweep. */
export type Access = 'in order' | 'whole';

const set = (settings: string[]): string => settings.map((setting) => `SET LOCAL ${setting};`).join(' ');

/**
 * The planner's statistics lag behind a load, and then it misjudges a sweep's size by orders of magnitude.
 * So it is told how to read: by the index, with no sort where that or a hash will do.
 */
function planningSql({ plan, storedRows, filters }: Selection, access: Access): string {
  const always = set([
    `statement_timeout = '${TIME_LIMIT_S}s'`,
    'extra_float_digits = 1',
    'jit = off',
    'enable_seqscan = off',
    'enable_sort = off',
  ]);
  if (
    access === 'in order' ||
    storedRows < PARALLEL_FROM_ROWS ||
    filters.some(({ column }) => column === 'point_index')
  )
    return always;
  // A large sweep is read in parallel: with the whole table if it is a good part of that, else by a bitmap.
  const isGoodPart = `pg_relation_size('internal.${plan.model.storage.table}') < ${storedRows * SCANNED_BYTES_A_ROW}`;
  return `${always} ${set(['enable_indexscan = off', ...PARALLEL_THRESHOLDS.map((name) => `${name} = 0`)])}
    SELECT set_config('enable_seqscan', (${isGoodPart})::text, true), set_config('enable_bitmapscan', (NOT ${isGoodPart})::text, true);`;
}

/** Runs `work` in a transaction with a time limit, and cancels its statement when `signal` fires. */
export async function reading<T>(
  db: Database,
  selection: Selection,
  access: Access,
  signal: AbortSignal | undefined,
  work: (client: pg.PoolClient) => Promise<T>,
): Promise<T> {
  const client = await db.slow.connect();
  let pid: number | undefined;
  let isClean = false;
  const cancel = (): void =>
    void db.quick.query('SELECT pg_cancel_backend($1)', [pid]).catch(() => 'the time limit remains');
  const transaction = async (): Promise<T> => {
    const settings = planningSql(selection, access);
    const replies = (await client.query(
      `BEGIN READ ONLY; ${settings} SELECT pg_backend_pid() AS pid`,
    )) as unknown as pg.QueryResult<{ pid: number }>[];
    pid = replies.at(-1)?.rows[0].pid;
    signal?.throwIfAborted();
    signal?.addEventListener('abort', cancel);
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  };
  try {
    const result = await withTimeout(transaction(), SILENCE_LIMIT_MS, 'The database');
    isClean = !signal?.aborted;
    return result;
  } catch (error) {
    if (signal?.aborted) throw signal.reason;
    if (!hasSqlState(error, QUERY_CANCELLED, TOO_LARGE)) throw error;
    throw new LimitError(
      `The query covers too many rows to finish in ${TIME_LIMIT_S} s. Narrow it with a filter, or export the rows.`,
    );
  } finally {
    signal?.removeEventListener('abort', cancel);
    // A cancellation that is still on its way must not hit the connection's next user.
    client.release(!isClean);
  }
}

export interface Answer<Row> {
  rows: Row[];
  /** On the public view. */
  sql: string;
}

export async function ask<Row>(
  db: Database,
  selection: Selection,
  sql: string,
  signal?: AbortSignal,
  access: Access = 'whole',
): Promise<Answer<Row>> {
  const { rows } = await reading(db, selection, access, signal, (client) =>
    client.query(onTable(selection, sql)),
  );
  return { rows: rows as Row[], sql: onView(selection, sql) };
}
