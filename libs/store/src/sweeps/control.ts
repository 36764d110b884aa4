import type { ResolvedSpec } from '#model';
import { modelNamed } from '#sweep';
import type { Database } from '../database.js';

const PURGE_BATCH_ROWS = 100_000;

/** The rate starts afresh after a break. */
const RESTART_CLOCK = 'recent_points = 0, active_since = clock_timestamp()';

/**
 * A sweep's changes of state. Each is one statement, and is false if the state did not allow it.
 * Whatever locks both takes chunks before their sweep, as a worker's commit does.
 */
export class SweepControl {
  constructor(private readonly db: Database) {}

  pause(id: string): Promise<boolean> {
    return this.change(
      id,
      `UPDATE internal.sweep SET status = 'paused' WHERE id = $1 AND status IN ('queued', 'running', 'paused')`,
    );
  }

  resume(id: string): Promise<boolean> {
    return this.change(
      id,
      `UPDATE internal.sweep SET status = CASE WHEN started_at IS NULL THEN 'queued' ELSE 'running' END, ${RESTART_CLOCK}
       WHERE id = $1 AND status IN ('queued', 'running', 'paused') AND outdated_by IS NULL`,
    );
  }

  cancel(id: string): Promise<boolean> {
    return this.change(
      id,
      `UPDATE internal.sweep SET status = 'cancelled', finished_at = COALESCE(finished_at, clock_timestamp())
       WHERE id = $1 AND status NOT IN ('completed', 'failed')`,
    );
  }

  retry(id: string): Promise<boolean> {
    return this.change(
      id,
      `WITH revived AS (
         UPDATE internal.chunk SET failed = false, attempts = 0, error = NULL
         WHERE sweep_id = $1 AND failed AND
           (SELECT status <> 'cancelled' AND outdated_by IS NULL FROM internal.sweep WHERE id = $1)
         RETURNING end_index - start_index AS points
       ), parts AS (
         UPDATE internal.part_need SET error = NULL WHERE sweep_id = $1 AND error IS NOT NULL AND EXISTS (SELECT FROM revived)
       ), total AS (SELECT sum(points) AS points FROM revived)
       UPDATE internal.sweep SET failed_points = failed_points - total.points, error = NULL,
         finished_at = CASE WHEN status = 'cancelled' THEN finished_at END,
         status = CASE WHEN status = 'failed' THEN 'running' ELSE status END, ${RESTART_CLOCK}
       FROM total WHERE id = $1 AND total.points > 0`,
    );
  }

  /** Takes the sweep and its rows out of the views at once, and bars every later commit. */
  hide(id: string): Promise<boolean> {
    return this.change(
      id,
      `WITH gone AS (DELETE FROM internal.sweep_constants WHERE sweep_id = $1 RETURNING sweep_id)
       UPDATE internal.sweep SET deleted = true, status = 'cancelled', idempotency_key = NULL, measurement_id = NULL,
         recomputed_from = NULL
       FROM gone WHERE id = gone.sweep_id`,
    );
  }

  async hiddenIds(): Promise<string[]> {
    const sweeps = await this.db.prisma.sweep.findMany({
      where: { status: 'cancelled', deleted: true },
      select: { id: true },
    });
    return sweeps.map(({ id }) => id);
  }

  /** Removes a hidden sweep in short transactions. If this is cut short, any process can go on with it. */
  async purge(id: string, stopping?: AbortSignal): Promise<void> {
    const sweep = await this.db.prisma.sweep.findUnique({
      where: { id },
      select: { model: true, resolved_spec: true },
    });
    // One of a later release's models is left to that release.
    const model = sweep && modelNamed(sweep.model);
    if (!model) return;
    const { rowsPerPoint } = model.plan(sweep.resolved_spec as unknown as ResolvedSpec);
    for (let pointsLeft = 1; pointsLeft > 0;) {
      if (stopping?.aborted) return;
      const { rows } = await this.db.slow.query<{ next_index: number }>(
        `WITH cursor AS (
           UPDATE internal.sweep SET next_index = greatest(next_index - $2, 0) WHERE id = $1 AND deleted RETURNING next_index
         ), batch AS (
           DELETE FROM internal.${model.storage.table} WHERE sweep_id = $1
             AND point_index >= (SELECT next_index FROM cursor) AND point_index < (SELECT next_index FROM cursor) + $2
         )
         SELECT next_index FROM cursor`,
        [id, Math.ceil(PURGE_BATCH_ROWS / rowsPerPoint)],
      );
      if (rows.length === 0) return;
      pointsLeft = rows[0].next_index;
    }
    await this.db.slow.query('DELETE FROM internal.chunk WHERE sweep_id = $1', [id]);
    await this.db.slow.query('DELETE FROM internal.sweep WHERE id = $1', [id]);
  }

  private async change(id: string, sql: string): Promise<boolean> {
    return (await this.db.quick.query(sql, [id])).rowCount === 1;
  }
}
