import {
  createPostgresBackend,
  type PostgresPoolConfig,
  type Processor,
  Queue,
  runMigrations,
  Worker,
  type WorkerOptions,
} from 'bullmq';
import { MODEL_VERSION } from '#channel';
import { withSchemaLock } from '#store';

/** BullMQ runs on Redis if there is a URL for it, else on PostgreSQL. */
export interface QueueBackend {
  databaseUrl: string;
  redisUrl: string | undefined;
}

/** One queue for each model version, so that a worker is never handed another version's chunk. */
const QUEUE_NAME = `chunks-v${MODEL_VERSION}`;
const retryStrategy = (attempt: number): number => Math.min(attempt * 100, 1000);

function postgresConnection({ databaseUrl }: QueueBackend): PostgresPoolConfig {
  return {
    connectionString: databaseUrl,
    max: 4,
    keepAlive: true,
    connectionTimeoutMillis: 3000,
    query_timeout: 10_000,
    // Whatever the queue loses in a crash is dispatched again, so it need not wait for the disk.
    options: '-c synchronous_commit=off',
  };
}

export async function migrateQueue({ databaseUrl, redisUrl }: QueueBackend): Promise<void> {
  if (!redisUrl) await withSchemaLock(databaseUrl, (client) => runMigrations(client));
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
    connection: { url: backend.redisUrl, retryStrategy, enableOfflineQueue: false },
  });
}

export function openWorker(
  backend: QueueBackend,
  processor: Processor,
  options: Omit<WorkerOptions, 'connection'>,
): Worker {
  if (!backend.redisUrl) {
    const connection = postgresConnection(backend);
    return new Worker(
      QUEUE_NAME,
      processor,
      { ...options, connection },
      createPostgresBackend,
    ) as unknown as Worker;
  }
  const connection = { url: backend.redisUrl, retryStrategy, maxRetriesPerRequest: null };
  return new Worker(QUEUE_NAME, processor, { ...options, connection });
}
