import type { Model } from '#model';
import { MODELS } from '#sweep';
import type { Database } from './database.js';
import { modelVersions } from './sweeps/versions.js';

export interface WorkerProcess {
  id: string;
  host: string;
  threads: number;
}

/** How processes learn of each other. Every time is the database's, so their clocks need not agree. */
export class Processes {
  constructor(private readonly db: Database) {}

  async heartbeat({ id, host, threads }: WorkerProcess, liveForMs: number): Promise<void> {
    await this.db.quick.query(
      `INSERT INTO internal.worker_process (id, host, threads, model, model_version, live_until)
       SELECT $1 || ' ' || key, $2, $3, key, value::integer, now() + $5 * interval '1 ms' FROM json_each_text($4)
       ON CONFLICT (id) DO UPDATE SET live_until = excluded.live_until`,
      [id, host, threads, modelVersions(), liveForMs],
    );
  }

  async leave(id: string): Promise<void> {
    await this.db.prisma.workerProcess.deleteMany({ where: { id: { startsWith: `${id} ` } } });
  }

  async forgetDead(): Promise<void> {
    await this.db.quick.query('DELETE FROM internal.worker_process WHERE live_until < now()');
  }

  /** The threads that have this release's version of a model. Every worker has the first model. */
  async liveThreads({ name, version }: Model = MODELS[0]): Promise<number> {
    const { rows } = await this.db.quick.query<{ threads: number }>(
      `SELECT COALESCE(sum(threads), 0)::integer AS threads FROM internal.worker_process
       WHERE (model, model_version) = ($1, $2) AND live_until > now()`,
      [name, version],
    );
    return rows[0].threads;
  }

  /** True for one caller in each interval, however many ask. No lock is held, so a frozen caller blocks no one. */
  async takeDuty(name: string, intervalMs: number): Promise<boolean> {
    const { rowCount } = await this.db.quick.query(
      `INSERT INTO internal.duty SELECT $1, now() + $2 * interval '1 ms'
       WHERE NOT EXISTS (SELECT FROM internal.duty WHERE name = $1 AND due_at BETWEEN now() AND now() + interval '5 min')
       ON CONFLICT (name) DO UPDATE SET due_at = excluded.due_at
       WHERE duty.due_at NOT BETWEEN now() AND now() + interval '5 min'`,
      [name, intervalMs],
    );
    return rowCount === 1;
  }
}
