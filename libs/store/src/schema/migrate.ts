import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type pg from 'pg';
import { packagePath, UserError } from '#runtime';
import { withSession } from '../database.js';
import { hasSqlState, SQL_STATE } from '../errors.js';

const MOST_ATTEMPTS = 10;

/** The lock, table and checksums are Prisma Migrate's own, so `prisma migrate deploy` accepts this history. */
const PRISMA_LOCK = 72707369;
const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS public._prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export function readMigrations(): Migration[] {
  return readdirSync(packagePath('prisma', 'migrations'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      const sql = readFileSync(packagePath('prisma', 'migrations', name, 'migration.sql'), 'utf8');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    });
}

export function latestMigration(): string {
  const migrations = readMigrations();
  return migrations[migrations.length - 1].name;
}

/** Any number of processes may change the schema at once: they take turns, and the session's end frees the lock. */
export function withSchemaLock<T>(databaseUrl: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  return withSession(databaseUrl, async (client) => {
    await client.query(`SET idle_session_timeout = '30s'; SET idle_in_transaction_session_timeout = '30s'`);
    await client.query('SELECT pg_advisory_lock($1)', [PRISMA_LOCK]);
    return work(client);
  });
}

async function pendingMigrations(client: pg.Client): Promise<Migration[]> {
  const known = readMigrations();
  const { rows: applied } = await client.query<Omit<Migration, 'sql'>>(
    `SELECT migration_name AS name, checksum FROM public._prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  for (const { name, checksum } of applied) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) {
      throw new UserError(
        `The database is from a newer release of ductsweep, or another program: it has the migration ${name}, ` +
          'which this release does not know. It was left untouched. Upgrade ductsweep, or use another database.',
      );
    }
    if (migration.checksum !== checksum) {
      throw new UserError(
        `The migration ${name} differs from the one that was applied to this database. Restore the released file.`,
      );
    }
  }
  return known.filter(({ name }) => !applied.some((done) => done.name === name));
}

async function apply(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await client.query('BEGIN');
      await client.query(sql);
      await client.query(
        `INSERT INTO public._prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, clock_timestamp(), 1)`,
        [randomUUID(), checksum, name],
      );
      await client.query('COMMIT');
      return;
    } catch (error) {
      // Running processes lock a view and then its table, and a migration may do the reverse.
      if (attempt === MOST_ATTEMPTS || !hasSqlState(error, SQL_STATE.deadlock)) throw error;
      await client.query('ROLLBACK');
    }
  }
}

/** Applies what is missing, each migration in one transaction, and returns the names applied. */
export function migrate(databaseUrl: string): Promise<string[]> {
  return withSchemaLock(databaseUrl, async (client) => {
    await client.query(HISTORY_TABLE);
    const pending = await pendingMigrations(client);
    for (const migration of pending) await apply(client, migration);
    return pending.map(({ name }) => name);
  });
}
