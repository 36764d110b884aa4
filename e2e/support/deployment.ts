import pg from 'pg';
import { DuctsweepClient, type Sweep } from '#client';
import { type Env, type Finished, type Running, start } from './command.js';
import { query } from './local-server.js';
import { reaped } from './local-services.js';
import { reservePort } from './ports.js';
import type { Service } from './service.js';
import { type Backend, startService, urlWith } from './services.js';

export interface DeploymentOptions {
  backend: Backend;
  /** Worker processes, of one thread each unless `env` sets DUCTSWEEP_WORKERS. Default: 1. */
  workers?: number;
  /** Settings for every process. */
  env?: Env;
}

/** `migrate`, `api` and `worker` as separate processes, on a PostgreSQL and a Redis of their own. */
export class Deployment {
  readonly databaseUrl: string;
  readonly env: Env;
  readonly client: DuctsweepClient;
  /** Of the API. It stays the same when the API is started again. */
  readonly url: string;
  /** Every process started so far, the dead too. */
  readonly processes: Running[] = [];
  private readonly pool: pg.Pool;
  private readonly apiProcesses: Running[] = [];
  private readonly workerProcesses: Running[] = [];

  private constructor(
    readonly postgres: Service,
    readonly redis: Service | undefined,
    port: number,
    env: Env,
  ) {
    this.databaseUrl = urlWith(postgres.url, { pathname: 'ductsweep' });
    this.pool = new pg.Pool({ connectionString: this.databaseUrl, allowExitOnIdle: true });
    this.pool.on('error', () => 'the pool drops a connection that an outage broke');
    this.url = `http://127.0.0.1:${port}`;
    this.env = {
      DATABASE_URL: this.databaseUrl,
      REDIS_URL: redis?.url,
      PORT: String(port),
      DUCTSWEEP_URL: this.url,
      DUCTSWEEP_WORKERS: '1',
      ...env,
    };
    this.client = new DuctsweepClient({ url: this.url, apiKey: env.DUCTSWEEP_API_KEYS?.split(',')[0] });
  }

  /** The services and an empty database, with no ductsweep process yet. */
  static async prepare({ backend, env = {} }: DeploymentOptions): Promise<Deployment> {
    const postgres = await startService('postgres');
    try {
      await query(postgres.url, 'CREATE DATABASE ductsweep');
      const redis = backend === 'redis' ? await startService('redis') : undefined;
      return new Deployment(postgres, redis, await reservePort(), env);
    } catch (error) {
      await postgres.dispose();
      throw error;
    }
  }

  /** Migrated, with one API and the workers ready. */
  static async start(options: DeploymentOptions): Promise<Deployment> {
    const deployment = await Deployment.prepare(options);
    try {
      const { code, stderr } = await deployment.command(['migrate']);
      if (code !== 0) throw new Error(`ductsweep migrate failed:\n${stderr}`);
      await deployment.restore(options.workers);
      return deployment;
    } catch (error) {
      await deployment.dispose();
      throw error;
    }
  }

  /** The live ones, oldest first. */
  get apis(): Running[] {
    return this.apiProcesses.filter(({ isAlive }) => isAlive);
  }

  get workers(): Running[] {
    return this.workerProcesses.filter(({ isAlive }) => isAlive);
  }

  /** Starts the command with this deployment's settings. */
  launch(args: string[], env: Env = {}): Running {
    return this.adopt(start(args, { ...this.env, ...env }));
  }

  /** Ends a process that was started elsewhere along with the rest. */
  adopt(running: Running): Running {
    this.processes.push(reaped(running));
    return running;
  }

  async command(args: string[], env: Env = {}, stdin = ''): Promise<Finished> {
    const running = this.launch(args, env);
    running.child.stdin?.on('error', () => undefined).end(stdin);
    return { code: await running.exited, stdout: running.stdout, stderr: running.stderr };
  }

  /** A second API needs a PORT of its own. */
  startApi(env: Env = {}): Promise<Running> {
    return this.startRole('api', this.apiProcesses, env);
  }

  startWorker(env: Env = {}): Promise<Running> {
    return this.startRole('worker', this.workerProcesses, env);
  }

  /** Wakes and starts whatever it takes to have the services, one API and so many workers. */
  async restore(workers = 1): Promise<void> {
    for (const { child } of this.processes) child.kill('SIGCONT');
    await Promise.all(
      [this.postgres, this.redis].map((service) => service?.thaw().then(() => service.start())),
    );
    await Promise.all([
      ...[...this.apis.slice(1), ...this.workers.slice(workers)].map((extra) => extra.stop()),
      this.apis.length === 0 && this.startApi(),
      ...Array.from({ length: workers - this.workers.length }, () => this.startWorker()),
    ]);
  }

  /** Submits a spec and waits for its end. */
  async run(spec: object | string): Promise<Sweep> {
    return this.client.wait((await this.client.submit(spec)).id);
  }

  /** As the database's owner. */
  async sql<Row = Record<string, unknown>>(sql: string, values?: unknown[]): Promise<Row[]> {
    return (await this.pool.query(sql, values)).rows as Row[];
  }

  async dispose(): Promise<void> {
    await Promise.allSettled(this.processes.map((running) => running.stop('SIGKILL')));
    await Promise.all([this.postgres.dispose(), this.redis?.dispose(), this.pool.end()]);
  }

  private async startRole(role: string, peers: Running[], env: Env): Promise<Running> {
    const running = this.launch([role], { ...env, DUCTSWEEP_LOG_LEVEL: 'info' });
    peers.push(running);
    await running.printed(new RegExp(`"${role} ready"`));
    return running;
  }
}
