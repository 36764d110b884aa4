import { randomUUID } from 'node:crypto';
import type { Request, RequestHandler, Response } from 'express';
import { Histogram, type Registry } from 'prom-client';
import type { Logger } from '#runtime';

const PLAIN_ID = /^[\w.-]{1,100}$/;
const POLLED_PATH = /^\/(health|ready|metrics|queues\/.*)$/;

export const requestIdOf = (response: Response): string => String(response.getHeader('x-request-id'));

/** Without the query string, which holds users' text and is never logged. */
export const pathOf = (request: Request): string => request.originalUrl.split('?', 1)[0];

/** Gives each request an id, a log line and a place in the metrics. */
export function traceRequests(logger: Logger, metrics: Registry): RequestHandler {
  const durations = new Histogram({
    name: 'ductsweep_http_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['method', 'route', 'status'],
    registers: [metrics],
  });
  return (request, response, next) => {
    const offeredId = request.get('x-request-id') ?? '';
    response.setHeader('x-request-id', PLAIN_ID.test(offeredId) ? offeredId : randomUUID());
    const stopTimer = durations.startTimer();
    response.on('close', () => {
      const { method } = request;
      const path = pathOf(request);
      const route = String((request.route as { path?: unknown } | undefined)?.path ?? 'other');
      const status = response.statusCode;
      const duration_ms = Math.round(1000 * stopTimer({ method, route, status }));
      const sweep_id = /\/sweeps\/(?!estimate)(\w+)/.exec(response.get('location') ?? path)?.[1];
      logger[POLLED_PATH.test(path) ? 'debug' : 'info'](
        { request_id: requestIdOf(response), sweep_id, method, path, status, duration_ms },
        'request',
      );
    });
    next();
  };
}
