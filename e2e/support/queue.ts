import { createPostgresBackend, Queue } from 'bullmq';
import { Redis } from 'ioredis';
import type { Deployment } from './deployment.js';

export const QUEUE_NAME = 'chunks-v1';

/** The deployment's BullMQ queue, as an outside tool would open it. */
export async function withQueue<T>(
  { databaseUrl, redis }: Deployment,
  work: (queue: Queue) => Promise<T>,
): Promise<T> {
  const queue = redis
    ? new Queue(QUEUE_NAME, { connection: { url: redis.url } })
    : (new Queue(
        QUEUE_NAME,
        { connection: { connectionString: databaseUrl } },
        createPostgresBackend,
      ) as unknown as Queue);
  queue.on('error', () => 'the call fails too');
  try {
    await queue.waitUntilReady();
    return await work(queue);
  } finally {
    await queue.close();
  }
}

/** Loses every job, the running ones and their locks too. */
export async function emptyQueue(deployment: Deployment): Promise<void> {
  if (!deployment.redis) return void (await deployment.sql('DELETE FROM bullmq.job'));
  const redis = new Redis(deployment.redis.url);
  try {
    await redis.flushall();
  } finally {
    redis.disconnect();
  }
}
