import type { Server } from 'node:http';
import type { Registry } from 'prom-client';

/** /health and /metrics of a worker process. They need no key: they hold counters, and nothing of any sweep. */
export function serveStatus(server: Server, metrics: Registry): void {
  server.removeAllListeners('request').on('request', (request, response) => {
    if (request.url === '/health')
      response.setHeader('content-type', 'application/json').end('{"status":"ok"}');
    else if (request.url !== '/metrics') response.writeHead(404).end();
    else
      void metrics
        .metrics()
        .then((text) => response.setHeader('content-type', metrics.contentType).end(text));
  });
}
