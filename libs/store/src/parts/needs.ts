import type { SweepPlan } from '#model';
import type { Database } from '../database.js';
import { IS_ACTIVE, isComputable, modelVersions } from '../sweeps/versions.js';
import { isClaimed } from './claims.js';

export interface PartNeed {
  sweep_id: string;
  key: string;
  cost_ns: number;
}

/** Enough that one is still free when other workers have taken theirs. */
const CANDIDATES = 16;

/** SQL: the open needs of `sweep` that this release can meet. `versions` holds `modelVersions()`. */
export const openNeedsOfSweep = (versions: string): string =>
  `SELECT * FROM internal.open_need need
   WHERE need.sweep_id = sweep.id AND need.model_version = (${versions}::jsonb ->> sweep.model)::integer`;

/** The parts that sweeps are waiting for. Any worker may compute them, whichever has the chunk. */
export class PartNeeds {
  private readonly versions = modelVersions();

  constructor(private readonly db: Database) {}

  /** Records that a chunk lacks these parts. Returns the error of one that has used up its attempts, if any has. */
  async record(sweepId: string, { model, parts }: SweepPlan, keys: string[]): Promise<string | undefined> {
    const { rows } = await this.db.quick.query<{ error: string }>(
      `WITH added AS (
         INSERT INTO internal.part_need (sweep_id, key, model_version, cost_ns)
         SELECT id, key, $2, cost_ns FROM internal.sweep, unnest($3::text[], $4::float8[]) AS wanted (key, cost_ns)
         WHERE id = $1 AND ${IS_ACTIVE} ORDER BY key
         ON CONFLICT DO NOTHING RETURNING cost_ns
       ), counted AS (
         UPDATE internal.sweep SET parts_asked = parts_asked + total.parts, parts_asked_ns = parts_asked_ns + total.cost_ns
         FROM (SELECT count(*) AS parts, sum(cost_ns) AS cost_ns FROM added) total WHERE id = $1 AND total.parts > 0
       )
       SELECT error FROM internal.part_need WHERE sweep_id = $1 AND key = ANY($3) AND error IS NOT NULL LIMIT 1`,
      [sweepId, model.version, keys, keys.map((key) => parts?.estimateCostNs(key))],
    );
    return rows[0]?.error;
  }

  /** Some that no one is computing, of one sweep, drawn by priority. The costliest come first, so that workers end together. */
  async unclaimed(): Promise<PartNeed[]> {
    const free = `${openNeedsOfSweep('$1')} AND NOT ${isClaimed('need.key')}`;
    const { rows } = await this.db.quick.query<PartNeed>(
      `SELECT sweep_id, key, cost_ns
       FROM (
         SELECT id, model FROM internal.sweep WHERE ${IS_ACTIVE} AND ${isComputable('$1')} AND EXISTS (${free})
         ORDER BY -ln(1 - random()) / priority LIMIT 1
       ) sweep, LATERAL (${free}) need
       ORDER BY cost_ns DESC, key LIMIT ${CANDIDATES}`,
      [this.versions],
    );
    return rows;
  }

  /** Corrects the time left, apart from the cost of points. */
  async recordTime({ sweep_id, cost_ns }: PartNeed, measuredNs: number): Promise<void> {
    await this.db.quick.query(
      `UPDATE internal.sweep SET parts_done_ns = parts_done_ns + $2, parts_measured_ns = parts_measured_ns + $3 WHERE id = $1`,
      [sweep_id, cost_ns, measuredNs],
    );
  }

  /** The chunks that need the part then fail, until the sweep is retried. */
  async giveUp({ sweep_id, key }: PartNeed, reason: string): Promise<void> {
    await this.db.quick.query('UPDATE internal.part_need SET error = $3 WHERE (sweep_id, key) = ($1, $2)', [
      sweep_id,
      key,
      reason,
    ]);
  }

  /** Else the need would open again when its part is dropped. */
  async forgetMet(): Promise<void> {
    await this.db.quick.query(
      `DELETE FROM internal.part_need WHERE (sweep_id, key) IN (
         SELECT sweep_id, key FROM internal.part_need JOIN internal.part USING (key) FOR UPDATE OF part_need SKIP LOCKED
       )`,
    );
  }
}
