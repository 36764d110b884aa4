import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ADMIN_USER, Cluster, findPostgresPackage, prepareBinaries } from '#embedded';
import { Running } from './command.js';
import { reapOnExit } from './reaper.js';
import { REDIS_OPTIONS, type Service } from './service.js';
import { waitFor } from './wait.js';

function temporaryFolder(name: string): { folder: string; remove: () => void } {
  const folder = mkdtempSync(join(tmpdir(), `ductsweep-${name}-`));
  const forget = reapOnExit({ folder });
  const remove = (): void => {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    forget();
  };
  return { folder, remove };
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

/** A process and its children, leaving out the dead that no one has waited for. */
function familyOf(parent: number): { pid: number; isStopped: boolean }[] {
  const { stdout, error } = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' });
  if (error) throw error;
  return stdout
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([pid, ppid, state]) => [pid, ppid].includes(String(parent)) && !state.startsWith('Z'))
    .map(([pid, , state]) => ({ pid: Number(pid), isStopped: state.startsWith('T') }));
}

/** The embedded binaries, as an outside server: no ductsweep process starts or stops it. */
export class LocalPostgres implements Service {
  readonly url: string;
  private readonly home = temporaryFolder('postgres');
  private readonly data = join(this.home.folder, 'data');
  private readonly cluster = new Cluster(this.data, prepareBinaries(findPostgresPackage(), this.home.folder));
  private server: { pid: number; forget: () => void } | undefined;
  private frozen: { pid: number; forget: () => void }[] = [];
  private created: Promise<void> | undefined;

  constructor(
    private readonly port: number,
    private readonly password: string,
  ) {
    this.url = `postgresql://${ADMIN_USER}:${password}@127.0.0.1:${port}/postgres`;
  }

  async start(): Promise<void> {
    if (this.server) return;
    await (this.created ??= this.cluster.create(this.password));
    this.cluster.removeStaleLock();
    await this.cluster.start(this.port);
    const pid = parseInt(readFileSync(join(this.data, 'postmaster.pid'), 'utf8'));
    this.server = { pid, forget: reapOnExit({ pid, signal: 'SIGQUIT' }) };
  }

  stop(): Promise<void> {
    return this.end('SIGINT');
  }

  async kill(): Promise<void> {
    await this.freeze();
    const pids = this.frozen.map(({ pid }) => pid);
    for (const pid of pids) signal(pid, 'SIGKILL');
    await this.end('SIGKILL');
    await waitFor('the backends to die', () => pids.every((pid) => familyOf(pid).length === 0));
  }

  async freeze(): Promise<void> {
    if (!this.server) return;
    // Every backend has a process group of its own. The server goes first, so that it forks no more.
    const server = this.server.pid;
    signal(server, 'SIGSTOP');
    await waitFor('PostgreSQL to freeze', () =>
      familyOf(server).some(({ pid, isStopped }) => pid === server && isStopped),
    );
    for (const { pid } of familyOf(server)) {
      this.frozen.push({ pid, forget: reapOnExit({ pid, signal: 'SIGCONT' }) });
      signal(pid, 'SIGSTOP');
    }
  }

  async thaw(): Promise<void> {
    for (const { pid, forget } of this.frozen.splice(0)) {
      signal(pid, 'SIGCONT');
      forget();
    }
  }

  async dispose(): Promise<void> {
    await this.end('SIGQUIT');
    this.home.remove();
  }

  private async end(how: NodeJS.Signals): Promise<void> {
    const { server } = this;
    if (!server) return;
    signal(server.pid, how);
    await this.thaw();
    await waitFor('PostgreSQL to end', () => familyOf(server.pid).length === 0);
    server.forget();
    this.server = undefined;
  }
}

/** Ties a child's life to this process's. */
export function reaped(running: Running): Running {
  const { pid } = running.child;
  if (pid !== undefined) running.child.once('exit', reapOnExit({ pid, signal: 'SIGKILL' }));
  return running;
}

export class LocalRedis implements Service {
  readonly url: string;
  private readonly home = temporaryFolder('redis');
  private server: Running | undefined;

  constructor(
    private readonly port: number,
    private readonly password: string,
  ) {
    this.url = `redis://:${password}@127.0.0.1:${port}`;
  }

  async start(): Promise<void> {
    if (this.server?.isAlive) return;
    const place = ['--bind', '127.0.0.1', '--port', String(this.port), '--dir', this.home.folder];
    this.server = reaped(
      new Running(spawn('redis-server', [...place, '--requirepass', this.password, ...REDIS_OPTIONS])),
    );
    await this.server.printed(/Ready to accept connections/);
  }

  async stop(): Promise<void> {
    await this.thaw();
    await this.server?.stop('SIGTERM');
  }

  async kill(): Promise<void> {
    await this.server?.stop('SIGKILL');
  }

  async freeze(): Promise<void> {
    this.server?.child.kill('SIGSTOP');
  }

  async thaw(): Promise<void> {
    this.server?.child.kill('SIGCONT');
  }

  async dispose(): Promise<void> {
    await this.kill();
    this.home.remove();
  }
}
