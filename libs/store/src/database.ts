import pg from 'pg';
import type { PrismaClient } from './generated/client.js';

const CONNECT_TIMEOUT_MS = 3000;
const QUICK_QUERY_TIMEOUT_MS = 5000;
/** The server gives up first, so that what a caller was told had failed does not happen later. */
const QUICK_LOCK_TIMEOUT_MS = 4000;

/** A new connection costs the server tens of milliseconds, to sign in and to fill its caches. */
export const KEEP_IDLE_MS = 120_000;

/** Names the sessions that store rows, so that a frozen one can be found and ended. */
export const WRITER_SESSION = 'ductsweep-writer';

/** A broken connection also fails its query, or is dropped by its pool; an unheard event would crash. */
function ignoreErrorEvents(source: NodeJS.EventEmitter): void {
  source.on('error', () => undefined);
}

function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    application_name: 'ductsweep',
    // Prisma reads every timestamp as UTC, whatever its offset says.
    options: '-c TimeZone=UTC',
  };
}

function createPool(url: string, config: pg.PoolConfig): pg.Pool {
  const pool = new pg.Pool({ ...connectionConfig(url), idleTimeoutMillis: KEEP_IDLE_MS, ...config });
  ignoreErrorEvents(pool);
  pool.on('connect', ignoreErrorEvents);
  return pool;
}

/** Runs `work` on a connection of its own. */
export async function withSession<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client(connectionConfig(url));
  ignoreErrorEvents(client);
  try {
    await client.connect();
    return await work(client);
  } finally {
    await client.end();
  }
}

/** Three pools, so that long exports and bulk writes never starve the quick queries. */
export interface Database {
  prisma: PrismaClient;
  /** Gives up within seconds, so that an outage is an error and not a hang. Prisma shares it. */
  quick: pg.Pool;
  writer: pg.Pool;
  /** For aggregates, exports and deletes, which may take minutes. */
  slow: pg.Pool;
}

export async function openDatabase(url: string, writers: number): Promise<Database> {
  // Loaded here because compute threads import this library for its row encoder alone.
  const [{ PrismaPg }, { PrismaClient }] = await Promise.all([
    import('@prisma/adapter-pg'),
    import('./generated/client.js'),
  ]);
  const quick = createPool(url, {
    max: 8,
    query_timeout: QUICK_QUERY_TIMEOUT_MS,
    lock_timeout: QUICK_LOCK_TIMEOUT_MS,
  });
  return {
    prisma: new PrismaClient({ adapter: new PrismaPg(quick), errorFormat: 'minimal' }),
    quick,
    writer: createPool(url, {
      max: Math.max(writers, 1),
      application_name: WRITER_SESSION,
      connectionTimeoutMillis: 60_000,
    }),
    slow: createPool(url, { max: 12, connectionTimeoutMillis: 20_000 }),
  };
}
