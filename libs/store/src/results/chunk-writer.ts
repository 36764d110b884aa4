import { finished } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { SweepPlan } from '#model';
import { withTimeout } from '#runtime';
import { type Database, WRITER_SESSION } from '../database.js';
import { hasSqlState, SQL_STATE } from '../errors.js';
import type { ChunkRange } from '../sweeps/chunks.js';
import type { EncodedRows } from './row-encoder.js';

/** A server that is cut off closes no connection, and the job's lock would be renewed all the while. */
const COMMIT_TIMEOUT_MS = 60_000;

export interface ComputedChunk extends EncodedRows {
  /** How long a thread took over it; null where that says nothing about the sweep's other chunks. */
  computeNs: number | null;
}

export class ChunkWriter {
  constructor(private readonly db: Database) {}

  /**
   * Stores a chunk's rows exactly once: they commit together with the removal of the chunk's record.
   * False, and nothing is stored, if another delivery got there first or the sweep takes no rows now.
   */
  async commit(chunk: ChunkRange, plan: SweepPlan, rows: ComputedChunk): Promise<boolean> {
    const startMs = performance.now();
    // A thread computes one chunk while the one before is stored, so storing counts only if it takes longer.
    const { computeNs } = rows;
    const measuredNs = (): number | null =>
      computeNs && Math.max(computeNs, (computeNs + 1e6 * (performance.now() - startMs)) / 2);
    const client = await this.db.writer.connect();
    let clean = false;
    try {
      const stored = await withTimeout(
        commitOn(client, chunk, plan, rows, measuredNs),
        COMMIT_TIMEOUT_MS,
        'Storing a chunk',
      );
      clean = true;
      return stored;
    } catch (error) {
      if (hasSqlState(error, SQL_STATE.sweepClosed)) return false;
      throw error;
    } finally {
      // Dropping the connection rolls back, whatever state the protocol was left in.
      client.release(!clean);
    }
  }

  /** A worker frozen in mid-commit holds its chunk's lock, and no time-out of the server ends a stalled COPY. */
  async endFrozenCommits(silentForMs: number): Promise<number> {
    const { rowCount } = await this.db.quick.query(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
       WHERE datname = current_database() AND usename = current_user AND application_name = $1
         AND xact_start IS NOT NULL AND wait_event = 'ClientRead' AND state_change < now() - $2 * interval '1 ms'`,
      [WRITER_SESSION, silentForMs],
    );
    return rowCount ?? 0;
  }
}

async function commitOn(
  client: pg.PoolClient,
  chunk: ChunkRange,
  { model, rowsPerPoint }: SweepPlan,
  rows: EncodedRows,
  measuredNs: () => number | null,
): Promise<boolean> {
  await client.query('BEGIN');
  const claim = await client.query<{ cost_ns: number }>(
    'DELETE FROM internal.chunk WHERE (sweep_id, start_index, end_index) = ($1, $2, $3) AND NOT failed RETURNING cost_ns',
    [chunk.sweep_id, chunk.start_index, chunk.end_index],
  );
  if (claim.rowCount === 0) {
    await client.query('ROLLBACK');
    return false;
  }

  const copy = client.query(
    copyFrom(`COPY internal.${model.storage.table} (${rows.columns.join(', ')}) FROM STDIN (FORMAT binary)`),
  );
  await finished(copy.end(rows.bytes));
  const points = chunk.end_index - chunk.start_index;
  if (copy.rowCount !== points * rowsPerPoint)
    throw new Error(`The chunk has ${points} points but gave ${copy.rowCount} rows`);

  // Literals, because only a message without parameters can hold two statements.
  const settlement = [
    pg.escapeLiteral(chunk.sweep_id),
    model.version,
    points,
    0,
    claim.rows[0].cost_ns,
    'NULL',
    measuredNs() ?? 'NULL',
  ];
  await client.query(`SELECT internal.settle_chunk(${settlement.join(', ')}); COMMIT`);
  return true;
}
