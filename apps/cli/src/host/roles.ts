import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { migrateQueue, openServices } from '#queue';
import { assertMayListen, closeServer, listen } from '#runtime';
import { httpUrl } from '../server-address.js';
import { type Host, openDatabase, untilDatabaseAnswers } from './database.js';

export interface Roles {
  api: boolean;
  worker: boolean;
  waitForDatabaseSeconds?: number;
}

export interface Started {
  /** Of the API, or else of the worker's /health and /metrics, if it serves them. */
  url: string | undefined;
  databaseUrl: string;
}

async function claimPort({ settings, lifetime }: Host, roles: Roles): Promise<Server | undefined> {
  const port = roles.api ? settings.port : settings.workerPort;
  if (port === undefined) return undefined;
  assertMayListen(settings);
  const server = await listen(settings.host, port, roles.api ? 'PORT' : 'DUCTSWEEP_WORKER_PORT');
  lifetime.onEnd('listening', () => closeServer(server));
  return server;
}

/** Runs the API, a worker or both in this process, until the lifetime ends. */
export async function startRoles(host: Host, roles: Roles): Promise<Started> {
  const { settings, logger, lifetime } = host;
  const waitSeconds = roles.waitForDatabaseSeconds ?? 0;
  const server = await claimPort(host, roles);
  const { url: databaseUrl } = await openDatabase(host, waitSeconds);
  await untilDatabaseAnswers(host, databaseUrl, waitSeconds, () =>
    migrateQueue({ databaseUrl, redisUrl: settings.redisUrl }),
  );
  const services = await openServices(settings, databaseUrl, logger);
  lifetime.onEnd('the connections', () => services.close());

  if (roles.worker && settings.workers > 0) {
    const { serveStatus, startWorker } = await import('#worker');
    const worker = await startWorker(services);
    lifetime.onEnd('the worker', () => worker.stop());
    if (server && !roles.api) serveStatus(server, services.metrics, settings.apiKeys);
  }
  if (server && roles.api) {
    const api = await (await import('#api')).startApi(services, server);
    lifetime.onEnd('the API', () => closeServer(server).then(() => api.stop()));
  }
  return { url: server && httpUrl(settings.host, (server.address() as AddressInfo).port), databaseUrl };
}
