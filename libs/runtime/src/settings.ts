import { isIPv4 } from 'node:net';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import envPaths from 'env-paths';
import { DEFAULT_DOCUMENT_LIMITS } from '#input';
import { DEFAULT_SPEC_LIMITS } from '#sweep';
import { UserError } from './errors.js';

export interface Limits {
  maxBodyBytes: number;
  maxDepth: number;
  maxAliases: number;
  maxPoints: number;
  maxModes: number;
  maxModeSamples: number;
  /** One core's time for one request's layout, its new fittings included, as estimated. */
  maxNetworkSeconds: number;
  /** How long the API reads one IFC model before it gives up. */
  maxImportSeconds: number;
  /** For each client address; 0 turns the limit off. */
  maxRequestsPerMinute: number;
}

export interface Settings {
  host: string;
  port: number;
  dataDir: string;
  workers: number;
  /** The server that client commands talk to. */
  serverUrl: string | undefined;
  apiKeys: string[];
  databaseUrl: string | undefined;
  redisUrl: string | undefined;
  embeddedPort: number | undefined;
  /** Where a worker process serves /health and /metrics. */
  workerPort: number | undefined;
  /** How many proxies stand before the API, so that it knows whose forwarded address to trust. */
  proxyHops: number;
  /** How long a silent worker keeps its chunk. */
  lockMs: number;
  /** How much the stored parts, which are a layout's fittings, may take. */
  maxPartBytes: number;
  /** The examples that `up` submits on a new data folder. */
  firstSweeps: string[];
  logLevel: string | undefined;
  limits: Limits;
}

const FIRST_SWEEPS = ['paper-fig4', 'office-floor'];
const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];
/** point_index is a four-byte column. */
const MOST_POINTS = 2_000_000_000;

export function isLoopback(host: string): boolean {
  return (
    ['localhost', '::1', '[::1]'].includes(host.toLowerCase()) || (isIPv4(host) && host.startsWith('127.'))
  );
}

export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const text = (name: string): string | undefined => env[name]?.trim() || undefined;

  const whole = (name: string, min: number, max = Number.MAX_SAFE_INTEGER): number | undefined => {
    const value = text(name);
    if (value === undefined) return undefined;
    const number = Number(value);
    if (Number.isInteger(number) && number >= min && number <= max) return number;
    const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
    throw new UserError(`${name} is "${value}"; it must be a whole number ${range}.`);
  };

  const url = (name: string, ...schemes: string[]): string | undefined => {
    const value = text(name);
    if (value === undefined || schemes.some((scheme) => value.toLowerCase().startsWith(`${scheme}://`)))
      return value;
    // The value may hold a password, so it is not repeated.
    throw new UserError(
      `${name} must be a URL that starts with ${schemes.map((s) => `${s}://`).join(' or ')}.`,
    );
  };

  const logLevel = text('DUCTSWEEP_LOG_LEVEL')?.toLowerCase();
  if (logLevel !== undefined && !LOG_LEVELS.includes(logLevel)) {
    throw new UserError(`DUCTSWEEP_LOG_LEVEL is "${logLevel}"; it must be one of ${LOG_LEVELS.join(', ')}.`);
  }

  const firstSweeps =
    text('DUCTSWEEP_FIRST_SWEEPS')
      ?.toLowerCase()
      .split(/[\s,]+/) ?? FIRST_SWEEPS;
  if (firstSweeps.some((name) => ![...FIRST_SWEEPS, 'none', ''].includes(name))) {
    throw new UserError(
      `DUCTSWEEP_FIRST_SWEEPS is "${text('DUCTSWEEP_FIRST_SWEEPS')}"; it must be ${FIRST_SWEEPS.join(', ')}, both, or none.`,
    );
  }

  return {
    host: text('HOST') ?? '127.0.0.1',
    port: whole('PORT', 0, 65535) ?? 3000,
    dataDir: resolve(text('DUCTSWEEP_DATA_DIR') ?? envPaths('ductsweep', { suffix: '' }).data),
    workers: whole('DUCTSWEEP_WORKERS', 0, 1024) ?? availableParallelism(),
    serverUrl: url('DUCTSWEEP_URL', 'http', 'https'),
    apiKeys:
      text('DUCTSWEEP_API_KEYS')
        ?.split(/[\s,]+/)
        .filter(Boolean) ?? [],
    databaseUrl: url('DATABASE_URL', 'postgresql', 'postgres'),
    redisUrl: url('REDIS_URL', 'redis', 'rediss'),
    embeddedPort: whole('DUCTSWEEP_DB_PORT', 1, 65535),
    workerPort: whole('DUCTSWEEP_WORKER_PORT', 0, 65535),
    proxyHops: whole('DUCTSWEEP_PROXY_HOPS', 0) ?? 0,
    lockMs: (whole('DUCTSWEEP_LOCK_SECONDS', 2, 3600) ?? 10) * 1000,
    maxPartBytes: whole('DUCTSWEEP_MAX_FITTING_BYTES', 2 ** 20) ?? 2 ** 31,
    firstSweeps: FIRST_SWEEPS.filter((name) => firstSweeps.includes(name)),
    logLevel,
    limits: {
      maxBodyBytes: whole('DUCTSWEEP_MAX_BODY_BYTES', 1) ?? 16 * 2 ** 20,
      maxDepth: whole('DUCTSWEEP_MAX_DEPTH', 1) ?? DEFAULT_DOCUMENT_LIMITS.maxDepth,
      maxAliases: whole('DUCTSWEEP_MAX_ALIASES', 0) ?? DEFAULT_DOCUMENT_LIMITS.maxAliases,
      maxPoints: whole('DUCTSWEEP_MAX_POINTS', 1, MOST_POINTS) ?? DEFAULT_SPEC_LIMITS.maxPoints,
      maxModes: whole('DUCTSWEEP_MAX_MODES', 1) ?? DEFAULT_SPEC_LIMITS.maxModes,
      maxModeSamples: whole('DUCTSWEEP_MAX_MODE_SAMPLES', 1) ?? DEFAULT_SPEC_LIMITS.maxModeSamples,
      maxNetworkSeconds: whole('DUCTSWEEP_MAX_NETWORK_SECONDS', 1) ?? 1800,
      maxImportSeconds: whole('DUCTSWEEP_MAX_IMPORT_SECONDS', 1, 86_400) ?? 600,
      maxRequestsPerMinute: whole('DUCTSWEEP_MAX_REQUESTS_PER_MINUTE', 0) ?? 30_000,
    },
  };
}

export function assertMayListen({ host, apiKeys }: Settings): void {
  if (isLoopback(host) || apiKeys.length > 0) return;
  throw new UserError(
    `HOST is ${host}, which other machines can reach, and there is no key. Set DUCTSWEEP_API_KEYS, or leave HOST unset to listen on loopback.`,
  );
}
