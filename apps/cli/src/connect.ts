import { ApiError, DuctsweepClient } from '#client';
import { quote } from '#input';
import { createLogger, readSettings, type Settings, UserError } from '#runtime';
import { Lifetime } from './host/lifetime.js';
import { findServer } from './server-address.js';

/**
 * What a command needs when no server runs: `server` will not do without one, `api` starts one with no
 * worker for as long as it takes, and `workers` starts one that computes.
 */
type Need = 'server' | 'api' | 'workers';

export interface Connection {
  client: DuctsweepClient;
  url: string;
  /** Whether the server ends with this command. */
  isOwn: boolean;
  signal: AbortSignal;
}

async function startOwnServer(given: Settings, need: Need, lifetime: Lifetime): Promise<string> {
  if (need === 'server') {
    throw new UserError(
      'No ductsweep server is running. Start one with "ductsweep up", set DUCTSWEEP_URL, or use "ductsweep run", which needs none.',
    );
  }
  const settings = { ...given, host: '127.0.0.1', port: 0, workers: Math.max(given.workers, 1) };
  const { startRoles } = await import('./host/roles.js');
  const logger = createLogger(settings.logLevel ?? 'error');
  return (await startRoles({ settings, logger, lifetime }, { api: true, worker: need === 'workers' }))
    .url as string;
}

export function withServer(need: Need, work: (connection: Connection) => Promise<void>): Promise<void> {
  return Lifetime.of(async (lifetime) => {
    const settings = readSettings();
    const found = await findServer(settings);
    const url = found ?? (await startOwnServer(settings, need, lifetime));
    const client = new DuctsweepClient({ url, apiKey: settings.apiKeys[0] });
    await lifetime.unlessInterrupted(
      work({ client, url, isOwn: found === undefined, signal: lifetime.signal }),
    );
  });
}

/** Commands take a sweep's id, or its name if only one sweep has it. */
export async function sweepIdOf(client: DuctsweepClient, idOrName: string): Promise<string> {
  const { data: named } = await client.list({ name: idOrName });
  if (named.length === 0) return idOrName;
  try {
    return (await client.get(idOrName)).id;
  } catch (error) {
    if (!(error instanceof ApiError && error.problem.status === 404)) throw error;
  }
  if (named.length === 1) return named[0].id;
  throw new UserError(
    `${named.length} sweeps are named ${quote(idOrName)}. Give an id; from newest to oldest they are ${named.map(({ id }) => id).join(', ')}.`,
  );
}
