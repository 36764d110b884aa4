import type { Database } from '../database.js';
import { hasSqlState, SQL_STATE } from '../errors.js';
import { openNeedsOfSweep } from '../parts/needs.js';
import { IS_ACTIVE, isComputable, modelVersions } from './versions.js';

/** The points from `start_index` up to, but not including, `end_index`. */
export interface ChunkRange {
  sweep_id: string;
  start_index: number;
  end_index: number;
}

export interface Chunk extends ChunkRange {
  delivery: number;
  /** Used up so far. */
  attempts: number;
}

export interface FailedChunk extends Omit<ChunkRange, 'sweep_id'> {
  attempts: number;
  error: string | null;
}

export interface ActiveSweep {
  id: string;
  priority: number;
  total_points: number;
  next_index: number;
  uncut_cost_ns: number;
  /** The measured cost of its chunks so far, over their estimated cost. */
  cost_scale: number;
  open_chunks: number;
}

const CHUNK_COLUMNS = 'sweep_id, start_index, end_index, delivery, attempts';

/**
 * The chunks that still lack their rows, in the sweeps that this release can compute.
 * No method holds a lock between two messages to the server.
 */
export class Chunks {
  private readonly versions = modelVersions();

  constructor(private readonly db: Database) {}

  async activeSweeps(): Promise<ActiveSweep[]> {
    const { rows } = await this.db.quick.query<ActiveSweep>(
      `SELECT id, priority, total_points, next_index, uncut_cost_ns, cost_scale, open_chunks
       FROM internal.active_sweep WHERE ${isComputable('$1')} ORDER BY created_at`,
      [this.versions],
    );
    return rows;
  }

  /** Records adjoining chunks from the sweep's cursor on. Returns none if another process cut there first. */
  async cut(
    sweepId: string,
    chunks: { start: number; end: number; costNs: number }[],
    uncutCostNs: number,
  ): Promise<Chunk[]> {
    const { rows } = await this.db.quick.query<Chunk>(
      `WITH moved AS (
         UPDATE internal.sweep SET next_index = $3, uncut_cost_ns = $4
         WHERE id = $1 AND next_index = $2 AND ${IS_ACTIVE} RETURNING id
       )
       INSERT INTO internal.chunk (sweep_id, start_index, end_index, cost_ns)
       SELECT moved.id, cuts.* FROM moved, unnest($5::integer[], $6::integer[], $7::float8[]) AS cuts
       RETURNING ${CHUNK_COLUMNS}`,
      [
        sweepId,
        chunks[0].start,
        chunks[chunks.length - 1].end,
        uncutCostNs,
        chunks.map(({ start }) => start),
        chunks.map(({ end }) => end),
        chunks.map(({ costNs }) => costNs),
      ],
    );
    return rows;
  }

  /** Open chunks that no one has looked for in the queue for `ageMs`, of one sweep or of all. A sweep that waits for parts has none. */
  async takeUnchecked(ageMs: number, sweepId?: string): Promise<Chunk[]> {
    const { rows } = await this.db.quick.query<Chunk>(
      `UPDATE internal.chunk SET checked_at = now() WHERE (sweep_id, start_index) IN (
         SELECT sweep_id, start_index FROM internal.chunk JOIN internal.sweep ON id = sweep_id
         WHERE ${IS_ACTIVE} AND ${isComputable('$1')} AND id = COALESCE($3, id) AND NOT failed
           AND NOT EXISTS (${openNeedsOfSweep('$1')})
           AND checked_at NOT BETWEEN now() - $2 * interval '1 ms' AND now() + interval '1 min'
         FOR UPDATE OF chunk SKIP LOCKED
       ) RETURNING ${CHUNK_COLUMNS}`,
      [this.versions, ageMs, sweepId],
    );
    return rows;
  }

  /** Gives each chunk that is still open its next delivery number. */
  async redeliver(chunks: Chunk[]): Promise<Chunk[]> {
    const { rows } = await this.db.quick.query<Chunk>(
      `UPDATE internal.chunk SET delivery = delivery + 1 WHERE (sweep_id, start_index) IN (
         SELECT sweep_id, start_index FROM internal.chunk
         WHERE NOT failed AND (sweep_id, start_index, delivery) IN (SELECT * FROM unnest($1::text[], $2::integer[], $3::integer[]))
         FOR UPDATE SKIP LOCKED
       ) RETURNING ${CHUNK_COLUMNS}`,
      [
        chunks.map((chunk) => chunk.sweep_id),
        chunks.map((chunk) => chunk.start_index),
        chunks.map((chunk) => chunk.delivery),
      ],
    );
    return rows;
  }

  /** Whether a worker should compute the chunk now. The first yes starts the sweep. */
  async isWanted({ sweep_id, start_index, end_index }: ChunkRange): Promise<boolean> {
    const { rowCount } = await this.db.quick.query(
      `WITH wanted AS (
         SELECT id FROM internal.chunk JOIN internal.sweep ON id = sweep_id
         WHERE (sweep_id, start_index, end_index) = ($1, $2, $3) AND NOT failed AND ${IS_ACTIVE} AND ${isComputable('$4')}
       ), started AS (
         UPDATE internal.sweep SET status = 'running', started_at = clock_timestamp(), active_since = clock_timestamp()
         WHERE id = (SELECT id FROM wanted) AND status = 'queued'
       )
       SELECT FROM wanted`,
      [sweep_id, start_index, end_index, this.versions],
    );
    return rowCount === 1;
  }

  /** Uses up one attempt; the last one marks the chunk as failed. */
  async recordFailure(chunk: ChunkRange, reason: string, maxAttempts: number): Promise<void> {
    try {
      await this.db.quick.query(
        `WITH tried AS (
           UPDATE internal.chunk SET attempts = attempts + 1, failed = attempts + 1 >= $5, error = $4
           WHERE (sweep_id, start_index) = ($1, $2) AND NOT failed RETURNING *
         )
         SELECT internal.settle_chunk(id, ($3::jsonb ->> model)::integer, 0, end_index - start_index, 0, tried.error)
         FROM tried JOIN internal.sweep ON id = sweep_id WHERE failed`,
        [chunk.sweep_id, chunk.start_index, this.versions, reason, maxAttempts],
      );
    } catch (error) {
      if (!hasSqlState(error, SQL_STATE.sweepClosed)) throw error;
    }
  }

  failed(sweepId: string, limit: number): Promise<FailedChunk[]> {
    return this.db.prisma.chunk.findMany({
      where: { sweep_id: sweepId, failed: true },
      select: { start_index: true, end_index: true, attempts: true, error: true },
      orderBy: { start_index: 'asc' },
      take: limit,
    });
  }

  /** All that waits for workers. The cost is time on one core. */
  async backlog(): Promise<{ points: number; costNs: number }> {
    const { rows } = await this.db.quick.query<{ points: number; costNs: number }>(
      `SELECT COALESCE(sum(points_left), 0)::float8 AS points, COALESCE(sum(left_ns), 0) AS "costNs"
       FROM internal.active_sweep WHERE ${isComputable('$1')}`,
      [this.versions],
    );
    return rows[0];
  }
}
