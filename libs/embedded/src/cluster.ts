import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  existsSync,
  lchownSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { isRoot } from './binaries.js';
import { LOOPBACK } from './ports.js';

export const ADMIN_USER = 'ductsweep';
const NOBODY = 65534;
const LOG_FILE = 'postgres.log';
const START_TIMEOUT_S = 600;

/** Written once, so that an owner's later edits of postgresql.conf hold. */
const TUNING = `
# ductsweep: bulk loads, and sorts of millions of rows
unix_socket_directories = ''
max_connections = 200
shared_buffers = 256MB
work_mem = 128MB
max_wal_size = 2GB
checkpoint_timeout = 15min
random_page_cost = 1.1
jit = off
log_checkpoints = off
log_min_error_statement = panic
`;

/** One PostgreSQL data directory, and the programs that act on it. */
export class Cluster {
  constructor(
    private readonly folder: string,
    private readonly binaries: string,
  ) {}

  /** Builds beside the final place and renames, so that a crash leaves no half-made database. */
  async create(adminPassword: string): Promise<void> {
    const draft = mkdtempSync(`${this.folder}.new-`);
    try {
      writeFileSync(join(draft, 'password'), adminPassword, { mode: 0o600 });
      mkdirSync(join(draft, 'data'));
      if (isRoot()) handOver(draft);
      await this.run(join(draft, 'data'), 'initdb', (here) => [
        ...['-D', here, '-U', ADMIN_USER, '--pwfile=../password', '--auth=scram-sha-256'],
        ...['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'],
      ]);
      writeFileSync(join(draft, 'data', 'postgresql.conf'), TUNING, { flag: 'a' });
      renameSync(join(draft, 'data'), this.folder);
    } catch (error) {
      if (!existsSync(this.folder)) throw error;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }

  async start(port: number): Promise<void> {
    // A copied or restored folder often has looser rights than PostgreSQL accepts.
    chmodSync(this.folder, 0o700);
    const log = join(this.folder, LOG_FILE);
    if (existsSync(log)) renameSync(log, `${log}.old`);
    try {
      await this.run(this.folder, 'pg_ctl', (here) => [
        ...[
          'start',
          '-D',
          here,
          '-l',
          LOG_FILE,
          '-t',
          String(START_TIMEOUT_S),
          '-o',
          `-h ${LOOPBACK} -p ${port}`,
        ],
      ]);
    } catch (error) {
      if (!existsSync(log)) throw error;
      throw new Error(readFileSync(log, 'utf8').trim().split('\n').slice(-5).join('\n'), { cause: error });
    }
  }

  async stop(): Promise<void> {
    await this.run(this.folder, 'pg_ctl', (here) => ['stop', '-D', here, '-m', 'fast']);
  }

  /** The port in the lock file, which a crash leaves behind too. */
  lockedPort(): number | undefined {
    try {
      return Number(readFileSync(join(this.folder, 'postmaster.pid'), 'utf8').split('\n')[3]) || undefined;
    } catch {
      return undefined;
    }
  }

  /** For when the dead server's process id lives on. PostgreSQL's shared-memory check still bars a second server. */
  removeStaleLock(): void {
    rmSync(join(this.folder, 'postmaster.pid'), { force: true });
  }

  private async run(cwd: string, program: string, args: (here: string) => string[]): Promise<void> {
    const user = isRoot() ? handOver(cwd) : undefined;
    // The unprivileged user may be barred from the folders above; this path does not pass through them.
    const here = user && existsSync('/proc/self/cwd') ? '/proc/self/cwd' : '.';
    const child = spawn(join(this.binaries, program), args(here), {
      cwd,
      ...user,
      // Its own process group: Ctrl-C must reach only ductsweep, which stops things in order.
      detached: process.platform !== 'win32',
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let complaints = '';
    child.stderr.on('data', (text: Buffer) => (complaints += text.toString()));
    const [code] = (await once(child, 'exit')) as [number | null];
    child.stderr.destroy();
    if (code !== 0) throw new Error(`${program} failed: ${complaints.trim()}`);
  }
}

/** Gives a folder of root's to an unprivileged user; a folder of anyone else's stays theirs. */
function handOver(folder: string): { uid: number; gid: number } {
  const { uid, gid } = statSync(folder);
  if (uid !== 0) return { uid, gid };
  for (const path of [...readdirSync(folder, { recursive: true, encoding: 'utf8' }), '.']) {
    lchownSync(join(folder, path), NOBODY, NOBODY);
  }
  return { uid: NOBODY, gid: NOBODY };
}
