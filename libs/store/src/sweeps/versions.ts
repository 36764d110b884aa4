import type pg from 'pg';
import { changeAfter, type Model, type ResolvedSpec } from '#model';
import { MODELS } from '#sweep';
import { withSession } from '../database.js';

/** A spec can be megabytes long. */
const REVIEW_BATCH = 50;

/** The version of each of this release's models, as JSON. */
export function modelVersions(): string {
  return JSON.stringify(Object.fromEntries(MODELS.map(({ name, version }) => [name, version])));
}

/** SQL: whether this release gives a sweep the rows that it began with. `versions` holds `modelVersions()`. */
export function isComputable(versions: string): string {
  return `internal.gives_same_rows((${versions}::jsonb ->> model)::integer, model_version, same_through)`;
}

export const IS_ACTIVE = `status IN ('queued', 'running')`;
const IS_UNREVIEWED = 'outdated_by IS NULL AND greatest(model_version, same_through) < $2';
const IS_UNFINISHED = `status IN ('queued', 'running', 'paused')`;

/** An affected sweep with no rows yet has nothing to mix, and takes the new version. One with rows stops. */
async function markAffected(
  db: pg.Pool | pg.Client,
  id: string,
  { version }: Model,
  changedIn: number,
): Promise<void> {
  await db.query(
    `UPDATE internal.sweep SET model_version = $2 WHERE id = $1 AND ${IS_UNREVIEWED} AND ${IS_UNFINISHED} AND done_points = 0`,
    [id, version],
  );
  await db.query(
    `UPDATE internal.sweep SET outdated_by = $3, same_through = $3 - 1,
       status = CASE WHEN ${IS_UNFINISHED} THEN 'paused' ELSE status END
     WHERE id = $1 AND ${IS_UNREVIEWED}`,
    [id, version, changedIn],
  );
}

/** Decides, once for each sweep of an earlier model version, whether this release changes its results. */
export async function reviewSweeps(db: pg.Pool | pg.Client): Promise<void> {
  for (const model of MODELS) {
    for (let more = true; more;) {
      const { rows } = await db.query<{ id: string; model_version: number; resolved_spec: ResolvedSpec }>(
        `SELECT id, model_version, resolved_spec FROM internal.sweep
         WHERE model = $1 AND ${IS_UNREVIEWED} AND NOT deleted LIMIT ${REVIEW_BATCH}`,
        [model.name, model.version],
      );
      for (const { id, model_version, resolved_spec } of rows) {
        const change = changeAfter(model, model_version, resolved_spec);
        if (change) await markAffected(db, id, model, change.version);
        else
          await db.query(`UPDATE internal.sweep SET same_through = $2 WHERE id = $1 AND ${IS_UNREVIEWED}`, [
            id,
            model.version,
          ]);
      }
      more = rows.length === REVIEW_BATCH;
    }
  }
}

/** For start-up, so that no reply takes an outdated sweep for a current one. */
export function reviewSweepsAt(databaseUrl: string): Promise<void> {
  return withSession(databaseUrl, reviewSweeps);
}
