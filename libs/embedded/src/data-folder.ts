import { randomBytes } from 'node:crypto';
import {
  accessSync,
  constants,
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { UserError } from '#runtime';

export interface Credentials {
  admin_password: string;
  reader_password: string;
}

interface FolderState {
  /** The newest migration of the last release that opened the folder. */
  migration: string;
  port?: number;
}

export const clusterFolder = (dataDir: string): string => join(dataDir, 'postgres');

export function hasDatabase(dataDir: string): boolean {
  return existsSync(clusterFolder(dataDir));
}

function readJson<T>(path: string): T | undefined {
  if (!existsSync(path)) return undefined;
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as T;
  } catch (error) {
    // A parser's message quotes the text, which may hold a password.
    const cause = error instanceof SyntaxError ? 'it is not valid JSON' : (error as Error).message;
    throw new UserError(`Cannot read ${path}: ${cause}. Restore it from a backup.`);
  }
}

function writeDraft(path: string, value: object): string {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
  return draft;
}

export function readState(dataDir: string): FolderState | undefined {
  return readJson(join(dataDir, 'ductsweep.json'));
}

export function writeState(dataDir: string, state: FolderState): void {
  const path = join(dataDir, 'ductsweep.json');
  renameSync(writeDraft(path, state), path);
}

/** Refuses a folder that this release cannot open, before anything in it is changed. */
export function openDataFolder(dataDir: string, latestMigration: string, postgresMajor: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch (error) {
    throw new UserError(
      `Cannot use the data folder: ${(error as Error).message}. Set DUCTSWEEP_DATA_DIR to another.`,
    );
  }
  const migration = readState(dataDir)?.migration ?? latestMigration;
  if (migration > latestMigration) {
    throw new UserError(
      `The data folder ${dataDir} is from a newer release of ductsweep (schema ${migration}; this one knows ${latestMigration}). ` +
        'It was left untouched. Upgrade ductsweep, or set DUCTSWEEP_DATA_DIR to another folder.',
    );
  }
  if (!hasDatabase(dataDir)) return;
  const versionFile = join(clusterFolder(dataDir), 'PG_VERSION');
  if (!existsSync(versionFile)) {
    throw new UserError(
      `${clusterFolder(dataDir)} is not a PostgreSQL folder that this user can read. It was left untouched. ` +
        'Run as its owner, or set DUCTSWEEP_DATA_DIR to another folder.',
    );
  }
  const major = readFileSync(versionFile, 'utf8').trim();
  if (major !== postgresMajor) {
    throw new UserError(
      `The data folder ${dataDir} is from PostgreSQL ${major}, and this release embeds PostgreSQL ${postgresMajor}. ` +
        'It was left untouched. Dump it with the release that made it and restore into a new folder: see docs/operations.md.',
    );
  }
}

export function loadCredentials(dataDir: string): Credentials {
  const path = join(dataDir, 'credentials.json');
  if (!existsSync(path) && !hasDatabase(dataDir)) {
    const password = (): string => randomBytes(24).toString('hex');
    const draft = writeDraft(path, { admin_password: password(), reader_password: password() });
    try {
      // Unlike a rename, a link fails if another process got there first.
      linkSync(draft, path);
    } catch {
      if (!existsSync(path)) renameSync(draft, path);
    }
    rmSync(draft, { force: true });
  }
  const credentials = readJson<Credentials>(path);
  if (!credentials)
    throw new UserError(`${path} is missing, and the database beside it needs it. Restore it from a backup.`);
  return credentials;
}
