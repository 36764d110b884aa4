import type { Server, ServerResponse } from 'node:http';
import type { Registry } from 'prom-client';
import { carriesKey, sendProblem } from '#runtime';

function askForKey(response: ServerResponse): void {
  response.setHeader('www-authenticate', 'Bearer realm="ductsweep"');
  sendProblem(response, 401, 'This worker needs a valid API key: send "Authorization: Bearer KEY".');
}

/** /health and /metrics of a worker process. */
export function serveStatus(server: Server, metrics: Registry, apiKeys: string[]): void {
  server.removeAllListeners('request').on('request', (request, response) => {
    if (request.url === '/health')
      response.setHeader('content-type', 'application/json').end('{"status":"ok"}');
    else if (apiKeys.length > 0 && !carriesKey(apiKeys, request.headers)) askForKey(response);
    else if (request.url !== '/metrics') sendProblem(response, 404, 'A worker serves /health and /metrics.');
    else
      void metrics
        .metrics()
        .then((text) => response.setHeader('content-type', metrics.contentType).end(text));
  });
}
