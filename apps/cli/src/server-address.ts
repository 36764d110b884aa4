import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '#runtime';

const PROBE_TIMEOUT_MS = 5000;

interface Announcement {
  url?: string;
  pid?: number;
}

const announcementPath = (dataDir: string): string => join(dataDir, 'server.json');

/** An address to reach a server that listens on `host`. */
export function httpUrl(host: string, port: number): string {
  const name = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

/** Tells the other commands where this data folder's server is, or with no URL that it has gone. */
export function announce(dataDir: string, url?: string): void {
  mkdirSync(dataDir, { recursive: true });
  writeFileSync(announcementPath(dataDir), JSON.stringify(url ? { url, pid: process.pid } : {}));
}

export function wasEverAnnounced(dataDir: string): boolean {
  return existsSync(announcementPath(dataDir));
}

function announcedUrl(dataDir: string): string | undefined {
  try {
    const { url, pid } = JSON.parse(readFileSync(announcementPath(dataDir), 'utf8')) as Announcement;
    // Signal 0 only asks whether the process lives.
    return pid !== undefined && process.kill(pid, 0) ? url : undefined;
  } catch {
    return undefined;
  }
}

async function isDuctsweep(url: string): Promise<boolean> {
  try {
    const response = await fetch(`${url}/health`, { signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) });
    return ((await response.json()) as { service?: unknown }).service === 'ductsweep';
  } catch {
    return false;
  }
}

/** DUCTSWEEP_URL, else the data folder's server, else whichever answers at HOST and PORT. */
export async function findServer({
  serverUrl,
  databaseUrl,
  dataDir,
  host,
  port,
}: Settings): Promise<string | undefined> {
  if (serverUrl) return serverUrl;
  // A server found by its port alone may hold other data than the data that was named.
  const mayUsePort = port !== 0 && (databaseUrl ? process.env.PORT : !process.env.DUCTSWEEP_DATA_DIR);
  for (const url of [!databaseUrl && announcedUrl(dataDir), mayUsePort && httpUrl(host, port)]) {
    if (url && (await isDuctsweep(url))) return url;
  }
  return undefined;
}
