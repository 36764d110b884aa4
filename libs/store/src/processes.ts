import type { Database } from './database.js';

export interface WorkerProcess {
  id: string;
  host: string;
  threads: number;
  modelVersion: number;
}

/** How processes learn of each other. Every time is the database's, so their clocks need not agree. */
export class Processes {
  constructor(private readonly db: Database) {}

  async heartbeat({ id, host, threads, modelVersion }: WorkerProcess, liveForMs: number): Promise<void> {
    await this.db.quick.query(
      `INSERT INTO internal.worker_process VALUES ($1, $2, $3, $4, now() + $5 * interval '1 ms')
       ON CONFLICT (id) DO UPDATE SET live_until = excluded.live_until`,
      [id, host, threads, modelVersion, liveForMs],
    );
  }

  async leave(id: string): Promise<void> {
    await this.db.prisma.workerProcess.deleteMany({ where: { id } });
  }

  async forgetDead(): Promise<void> {
    await this.db.quick.query('DELETE FROM internal.worker_process WHERE live_until < now()');
  }

  async liveThreads(modelVersion: number): Promise<number> {
    const { rows } = await this.db.quick.query<{ threads: number }>(
      `SELECT COALESCE(sum(threads), 0)::integer AS threads FROM internal.worker_process
       WHERE model_version = $1 AND live_until > now()`,
      [modelVersion],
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
