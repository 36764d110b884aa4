import { setTimeout as sleep } from 'node:timers/promises';
import {
  type ConnectionOptions,
  createPostgresBackend,
  type IQueueBackend,
  type Job,
  type JobProgress,
  type PostgresPoolConfig,
  type Processor,
  Queue,
  type RedisOptions,
  type RedisQueueBackend,
  runMigrations,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import { KEEP_IDLE_MS, withSchemaLock } from '#store';

/** BullMQ runs on Redis if there is a URL for it, else on PostgreSQL. */
export interface QueueBackend {
  databaseUrl: string;
  redisUrl: string | undefined;
}

/** One queue serves every model and version: a worker skips a chunk that it cannot compute. v1 is the jobs' format. */
const QUEUE_NAME = 'chunks-v1';
/** A server that is cut off closes no connection, and TCP would take a quarter of an hour to notice. */
const SILENCE_MS = 10_000;

function redisConnection(url: string): RedisOptions {
  return { url, socketTimeout: SILENCE_MS, retryStrategy: (attempt) => Math.min(attempt * 100, 1000) };
}

function postgresConnection({ databaseUrl }: QueueBackend): PostgresPoolConfig {
  return {
    connectionString: databaseUrl,
    max: 4,
    idleTimeoutMillis: KEEP_IDLE_MS,
    keepAlive: true,
    connectionTimeoutMillis: 3000,
    query_timeout: SILENCE_MS,
    // Whatever the queue loses in a crash is dispatched again, so it need not wait for the disk.
    options: '-c synchronous_commit=off',
  };
}

export async function migrateQueue({ databaseUrl, redisUrl }: QueueBackend): Promise<void> {
  if (!redisUrl) await withSchemaLock(databaseUrl, (client) => runMigrations(client));
}

/** BullMQ waits only after a refused connection. It would hammer a server that is full, read-only or recovering. */
class PatientWorker<Backend extends IQueueBackend, Connection> extends Worker<
  unknown,
  unknown,
  string,
  Backend,
  JobProgress,
  Connection
> {
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(this.opts.runRetryDelay);
      throw error;
    }
  }
}

// The casts: BullMQ types its classes by backend, and only what both share is used here.

export function openQueue(backend: QueueBackend): Queue {
  if (!backend.redisUrl) {
    return new Queue(
      QUEUE_NAME,
      { connection: postgresConnection(backend) },
      createPostgresBackend,
    ) as unknown as Queue;
  }
  return new Queue(QUEUE_NAME, {
    connection: { ...redisConnection(backend.redisUrl), enableOfflineQueue: false },
  });
}

export function openWorker(
  backend: QueueBackend,
  processor: Processor,
  options: Omit<WorkerOptions, 'connection'>,
): Worker {
  if (!backend.redisUrl) {
    const connection = postgresConnection(backend);
    return new PatientWorker(
      QUEUE_NAME,
      processor,
      { ...options, connection },
      createPostgresBackend,
    ) as unknown as Worker;
  }
  const connection = { ...redisConnection(backend.redisUrl), maxRetriesPerRequest: null };
  return new PatientWorker<RedisQueueBackend, ConnectionOptions>(QUEUE_NAME, processor, {
    ...options,
    connection,
  });
}
