import { once } from 'node:events';
import { createServer, type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import { UserError } from './errors.js';

const DRAIN_MS = 1000;
/** Longer than the idle time-out of common load balancers, so that they close first. */
const KEEP_ALIVE_MS = 65_000;

/** For replies from outside NestJS. */
export function sendProblem(response: ServerResponse, status: number, detail: string): void {
  response
    .writeHead(status, { 'content-type': 'application/problem+json' })
    .end(JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail }));
}

/** Claims the port before anything slow starts. It answers 503 until the routes take over. */
export async function listen(host: string, port: number, portSetting = 'PORT'): Promise<Server> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (_request, response) => {
    sendProblem(response.setHeader('retry-after', '1'), 503, 'The server is starting.');
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UserError(
      code === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use. Stop what listens there, or set ${portSetting} to a free port.`
        : `Cannot listen on ${host}, port ${port} (${message}). Check HOST and ${portSetting}.`,
    );
  }
  return server;
}

/** Requests in progress get a moment to finish; event streams never would. */
export async function closeServer(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await once(server.close(), 'close');
  clearTimeout(deadline);
}
