import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { DuctsweepClient, type Sweep } from '#client';
import { ductsweep, type Env, type Finished, type Running, start } from './command.js';

/** With a space and an accent, as users' folders have. */
export const scratchFolder = (): string => mkdtempSync(join(tmpdir(), 'ductsweep données '));

export async function query<Row = Record<string, unknown>>(
  databaseUrl: string,
  sql: string,
  values?: unknown[],
): Promise<Row[]> {
  const client = new pg.Client(databaseUrl);
  client.on('error', () => undefined);
  try {
    await client.connect();
    return (await client.query(sql, values)).rows as Row[];
  } finally {
    await client.end();
  }
}

/** `ductsweep up` on a data folder and a port of its own. */
export class LocalServer {
  readonly client: DuctsweepClient;
  readonly ownerUrl: string;
  readonly readerUrl: string;

  private constructor(
    readonly process: Running,
    readonly url: string,
    readonly env: Env & { DUCTSWEEP_DATA_DIR: string },
  ) {
    this.client = new DuctsweepClient({ url, apiKey: env.DUCTSWEEP_API_KEYS?.split(',')[0].trim() });
    const read = (name: string): Record<string, string> =>
      JSON.parse(readFileSync(join(env.DUCTSWEEP_DATA_DIR, name), 'utf8')) as Record<string, string>;
    const place = `127.0.0.1:${read('ductsweep.json').port}/ductsweep`;
    this.ownerUrl = `postgresql://ductsweep:${read('credentials.json').admin_password}@${place}`;
    this.readerUrl = `postgresql://ductsweep_reader:${read('credentials.json').reader_password}@${place}`;
  }

  static async start(settings: Env = {}): Promise<LocalServer> {
    const env = {
      PORT: '0',
      DUCTSWEEP_WORKERS: '2',
      // The office floor's fittings take seconds.
      DUCTSWEEP_FIRST_SWEEPS: 'paper-fig4',
      ...settings,
      DUCTSWEEP_DATA_DIR: settings.DUCTSWEEP_DATA_DIR ?? scratchFolder(),
    };
    const process = start(['up'], env);
    const [, url] = await process.printed(/App +(http\S+)\/\n[^]*Data .*\n/);
    return new LocalServer(process, url, env);
  }

  /** Submits a spec and waits for its end. */
  async run(spec: object | string): Promise<Sweep> {
    return this.client.wait((await this.client.submit(spec)).id);
  }

  command(args: string[], stdin?: string | Uint8Array): Promise<Finished> {
    return ductsweep(args, this.env, stdin);
  }

  /** As the read-only role. */
  sql<Row = Record<string, unknown>>(sql: string, values?: unknown[]): Promise<Row[]> {
    return query(this.readerUrl, sql, values);
  }

  /** Stops it and removes its data. */
  async dispose(): Promise<void> {
    await this.process.stop();
    rmSync(this.env.DUCTSWEEP_DATA_DIR, { recursive: true, force: true });
  }
}
