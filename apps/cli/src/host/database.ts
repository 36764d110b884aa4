import { setTimeout as sleep } from 'node:timers/promises';
import { EmbeddedPostgres } from '#embedded';
import { type Logger, type Settings, throttledWarning, UserError } from '#runtime';
import { ensureReaderRole, isOutage, latestMigration, migrate, reviewSweepsAt } from '#store';
import type { Lifetime } from './lifetime.js';

export interface Host {
  settings: Settings;
  logger: Logger;
  lifetime: Lifetime;
}

export interface OpenDatabase {
  url: string;
  /** The migrations that this call applied. */
  applied: string[];
}

const RETRY_MS = 500;

/** Names the server, and never the password. */
export function databaseError(databaseUrl: string, error: unknown): unknown {
  if (error instanceof UserError || !(error instanceof Error)) return error;
  const place = /^[^/]*\/\/(?:.*@)?([^?]*)/s.exec(databaseUrl)?.[1];
  const cause = error.message || (error as NodeJS.ErrnoException).code;
  return new UserError(`Cannot use PostgreSQL at ${place}: ${cause}. Check DATABASE_URL.`);
}

async function prepare(url: string, { logger }: Host, readerPassword?: string): Promise<OpenDatabase> {
  const applied = await migrate(url);
  await reviewSweepsAt(url);
  if (!(await ensureReaderRole(url, readerPassword))) {
    logger.warn(
      'the database user may not manage roles, so the read-only role was not set up; grant it CREATEROLE',
    );
  }
  return { url, applied };
}

/** The embedded database or that of DATABASE_URL, migrated. An outside one may take `waitSeconds` to come up. */
export async function openDatabase(host: Host, waitSeconds = 0): Promise<OpenDatabase> {
  const { settings, logger, lifetime } = host;
  const { databaseUrl, dataDir, embeddedPort: port } = settings;
  if (databaseUrl === undefined) {
    const embedded = await EmbeddedPostgres.open({
      dataDir,
      port,
      latestMigration: latestMigration(),
      logger,
    });
    lifetime.onEnd('PostgreSQL', () => embedded.close());
    return prepare(embedded.databaseUrl, host, embedded.readerPassword);
  }
  return untilDatabaseAnswers(host, databaseUrl, waitSeconds, () => prepare(databaseUrl, host));
}

/** Repeats a step of start-up through an outage of up to `waitSeconds`, and gives it up at once on a signal. */
export async function untilDatabaseAnswers<T>(
  { logger, lifetime }: Host,
  databaseUrl: string,
  waitSeconds: number,
  step: () => Promise<T>,
): Promise<T> {
  const warn = throttledWarning(logger, `waiting up to ${waitSeconds} s for the database`);
  const giveUpAtMs = performance.now() + 1000 * waitSeconds;
  for (;;) {
    try {
      return await lifetime.unlessInterrupted(step());
    } catch (error) {
      if (!isOutage(error) || performance.now() >= giveUpAtMs) throw databaseError(databaseUrl, error);
      warn(databaseError(databaseUrl, error));
      await sleep(RETRY_MS, undefined, { signal: lifetime.signal });
    }
  }
}
