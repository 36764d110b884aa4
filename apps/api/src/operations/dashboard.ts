import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { ExpressAdapter } from '@bull-board/express';
import { type RequestHandler, Router } from 'express';
import type { ChunkQueue } from '#queue';

/** Bull Board. */
export function queueDashboard(basePath: string, queue: ChunkQueue): Router {
  const server = new ExpressAdapter().setBasePath(basePath);
  const uiConfig = { boardTitle: 'ductsweep', miscLinks: [{ text: 'Sweeps', url: '/' }] };
  const board = createBullBoard({ queues: [], serverAdapter: server, options: { uiConfig } });
  let shown: unknown;

  // The board would wait for a lost queue without end.
  const requireQueue: RequestHandler = async (_request, _response, next) => {
    await queue.ping();
    if (shown !== queue.bullQueue) board.replaceQueues([new BullMQAdapter((shown = queue.bullQueue))]);
    next();
  };
  return Router()
    .use('/api', requireQueue)
    .use(server.getRouter() as RequestHandler);
}
