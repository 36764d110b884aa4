import { readFileSync } from 'node:fs';
import { EmbeddedPostgres } from '#embedded';
import { createLogger, packagePath } from '#runtime';
import { LocalServer, query, scratchFolder } from './local-server.js';

export function readReleased(version: string, name: string): string {
  return readFileSync(packagePath('e2e', 'released', version, name), 'utf8');
}

/** Today's server, on a data folder that holds what these SQL files of an earlier release recorded. */
export async function startOnReleased(version: string, ...sqlFiles: string[]): Promise<LocalServer> {
  const dataDir = scratchFolder();
  const postgres = await EmbeddedPostgres.open({
    dataDir,
    latestMigration: '0',
    logger: createLogger('silent'),
  });
  try {
    for (const name of sqlFiles) await query(postgres.databaseUrl, readReleased(version, name));
    return await LocalServer.start({ DUCTSWEEP_DATA_DIR: dataDir });
  } finally {
    await postgres.close();
  }
}
