import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { LocalPostgres, LocalRedis } from './local-services.js';
import { reservePort } from './ports.js';
import type { Service } from './service.js';
import { findOnPath, leaveOut } from './tools.js';

/** What BullMQ runs on. */
export type Backend = 'postgres' | 'redis';

let dockerAnswer: boolean | undefined;

/** Where an engine, Docker Desktop and a rootless engine put their sockets. */
const DOCKER_SOCKETS = [
  '/var/run/docker.sock',
  join(homedir(), '.docker', 'run', 'docker.sock'),
  `/run/user/${process.getuid?.()}/docker.sock`,
];

/** DUCTSWEEP_TEST_SERVICES=local keeps the tests off Docker. */
function dockerAnswers(): boolean {
  return (dockerAnswer ??=
    process.env.DUCTSWEEP_TEST_SERVICES !== 'local' &&
    (Boolean(process.env.DOCKER_HOST) || DOCKER_SOCKETS.some((socket) => existsSync(socket))) &&
    spawnSync('docker', ['info'], { stdio: 'ignore', timeout: 10_000 }).status === 0);
}

/** The backends that this machine can run. It says so if that leaves out some of `tests`. */
export function availableBackends(tests: string): Backend[] {
  if (dockerAnswers() || findOnPath('redis-server')) return ['postgres', 'redis'];
  leaveOut(`${tests} on Redis`, 'Docker or redis-server');
  return ['postgres'];
}

export const randomSecret = (): string => randomBytes(16).toString('hex');

async function createService(kind: Backend, port: number, password: string): Promise<Service> {
  if (!dockerAnswers()) return new (kind === 'redis' ? LocalRedis : LocalPostgres)(port, password);
  const { postgresContainer, redisContainer } = await import('./container-services.js');
  return (kind === 'redis' ? redisContainer : postgresContainer)(port, password);
}

export async function startService(kind: Backend): Promise<Service> {
  const service = await createService(kind, await reservePort(), randomSecret());
  try {
    await service.start();
    return service;
  } catch (error) {
    await service.dispose();
    throw error;
  }
}

/** The same server, as another user or on another database. */
export function urlWith(
  url: string,
  parts: Partial<Pick<URL, 'username' | 'password' | 'pathname'>>,
): string {
  return Object.assign(new URL(url), parts).href;
}
