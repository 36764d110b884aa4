import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type Logger, repeat, type Repeating, UserError } from '#runtime';
import { findPostgresPackage, prepareBinaries } from './binaries.js';
import { ADMIN_USER, Cluster } from './cluster.js';
import {
  clusterFolder,
  type Credentials,
  hasDatabase,
  loadCredentials,
  openDataFolder,
  readState,
  writeState,
} from './data-folder.js';
import { freePort, LOOPBACK } from './ports.js';

export interface EmbeddedOptions {
  dataDir: string;
  /** A port to insist on. Default: the one used last time if it is free, else any. */
  port?: number;
  /** This release's newest migration; a folder that has seen a newer one is refused. */
  latestMigration: string;
  logger: Logger;
}

const DATABASE = 'ductsweep';
/** Below the range that systems hand out to outgoing connections. */
const FIRST_CHOICE_PORT = 15432;
const IN_USE_LOCK = 72707370;
const STARTING_OR_STOPPING = '57P03';
const DUPLICATE_DATABASE = ['42P04', '23505'];
const RETRY_MS = 250;
const START_TRIES = 40;
/** A live server listens within moments of writing its lock file. */
const TRIES_BEFORE_LOCK_IS_STALE = 3;

const codeOf = (error: unknown): string => (error as { code?: string }).code ?? '';

/**
 * The local PostgreSQL of a data folder, shared by every command that needs it. Each holds a shared
 * advisory lock, which dies with its process, and the last to leave stops the server. So a server
 * orphaned by kill -9 is simply joined.
 */
export class EmbeddedPostgres {
  private port = 0;
  private membership: pg.Client | undefined;
  private supervisor: Repeating | undefined;

  private constructor(
    private readonly options: EmbeddedOptions,
    private readonly cluster: Cluster,
    private readonly credentials: Credentials,
  ) {}

  static async open(options: EmbeddedOptions): Promise<EmbeddedPostgres> {
    const { dataDir, latestMigration, logger } = options;
    const postgres = findPostgresPackage();
    openDataFolder(dataDir, latestMigration, postgres.major);
    const credentials = loadCredentials(dataDir);
    const cluster = new Cluster(clusterFolder(dataDir), prepareBinaries(postgres, dataDir));
    if (!hasDatabase(dataDir)) await cluster.create(credentials.admin_password);

    const embedded = new EmbeddedPostgres(options, cluster, credentials);
    await createDatabase(await embedded.join(options.port));
    writeState(dataDir, { migration: latestMigration, port: embedded.port });
    embedded.supervisor = repeat(
      1000,
      async () => embedded.membership ?? embedded.join(embedded.port),
      (err) => logger.error({ err }, 'embedded PostgreSQL stopped and could not be started again'),
    );
    return embedded;
  }

  get databaseUrl(): string {
    return this.urlOf(DATABASE, this.port);
  }

  get readerPassword(): string {
    return this.credentials.reader_password;
  }

  /** Stops the server unless another command still uses it. */
  async close(): Promise<void> {
    await this.supervisor?.stop();
    const client = this.membership;
    if (!client) return;
    try {
      await client.query('SELECT pg_advisory_unlock_all()');
      const { rows } = await client.query<{ last: boolean }>('SELECT pg_try_advisory_lock($1) AS last', [
        IN_USE_LOCK,
      ]);
      if (rows[0].last) await this.cluster.stop();
    } finally {
      await client.end();
    }
  }

  private urlOf(database: string, port: number): string {
    return `postgresql://${ADMIN_USER}:${this.credentials.admin_password}@${LOOPBACK}:${port}/${database}`;
  }

  private async join(fixedPort: number | undefined): Promise<pg.Client> {
    let failure: unknown;
    for (let tries = 0; tries < START_TRIES; tries++) {
      const running = await this.connectIfRunning();
      if (running) return running;
      if (tries >= TRIES_BEFORE_LOCK_IS_STALE) this.cluster.removeStaleLock();
      const port = await freePort(fixedPort ?? readState(this.options.dataDir)?.port ?? FIRST_CHOICE_PORT);
      if (fixedPort !== undefined && port !== fixedPort) {
        throw new UserError(
          `Port ${fixedPort} is taken, so PostgreSQL cannot listen there. Change or unset DUCTSWEEP_DB_PORT.`,
        );
      }
      try {
        await this.cluster.start(port);
        return await this.connect(port);
      } catch (error) {
        failure = error;
        await sleep(RETRY_MS);
      }
    }
    throw new UserError(`Embedded PostgreSQL did not start:\n${(failure as Error).message}`);
  }

  private async connectIfRunning(): Promise<pg.Client | undefined> {
    for (let port; (port = this.cluster.lockedPort()); await sleep(RETRY_MS)) {
      try {
        return await this.connect(port);
      } catch (error) {
        if (codeOf(error) !== STARTING_OR_STOPPING) break;
      }
    }
    return undefined;
  }

  private async connect(port: number): Promise<pg.Client> {
    const client = new pg.Client({
      connectionString: this.urlOf('postgres', port),
      connectionTimeoutMillis: 10_000,
    });
    client.on('error', () => {
      if (this.membership === client) this.membership = undefined;
    });
    try {
      await client.connect();
      await client.query('SELECT pg_advisory_lock_shared($1)', [IN_USE_LOCK]);
    } catch (error) {
      await client.end();
      throw error;
    }
    this.port = port;
    return (this.membership = client);
  }
}

async function createDatabase(client: pg.Client): Promise<void> {
  const { rowCount } = await client.query('SELECT FROM pg_database WHERE datname = $1', [DATABASE]);
  if (rowCount) return;
  // The read-only role has no business in the other databases.
  await client
    .query('REVOKE ALL ON DATABASE postgres, template1 FROM PUBLIC')
    .catch(() => 'another process is doing it');
  await client.query(`CREATE DATABASE ${DATABASE}`).catch((error: unknown) => {
    if (!DUPLICATE_DATABASE.includes(codeOf(error))) throw error;
  });
}
