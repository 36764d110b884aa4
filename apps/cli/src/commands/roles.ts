import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { ApiError, DuctsweepClient } from '#client';
import { countOf } from '#input';
import { createLogger, packagePath, readSettings, UserError } from '#runtime';
import type { Host } from '../host/database.js';
import { Lifetime } from '../host/lifetime.js';
import { announce, wasEverAnnounced } from '../server-address.js';
import { examples } from '../terminal/help.js';
import { print } from '../terminal/text.js';

const WAIT_FOR_DATABASE_S = 30;

function asHost(defaultLogLevel: string, work: (host: Host) => Promise<void>): () => Promise<void> {
  return () =>
    Lifetime.of(async (lifetime) => {
      const settings = readSettings();
      try {
        await work({ settings, logger: createLogger(settings.logLevel ?? defaultLogLevel), lifetime });
      } catch (error) {
        // Being told to stop while still waiting to start is no failure.
        if (!lifetime.signal.aborted) throw error;
      }
    });
}

function requireDatabaseUrl({ settings }: Host, role: string): void {
  if (settings.databaseUrl) return;
  throw new UserError(
    `"ductsweep ${role}" needs DATABASE_URL. To run everything on this machine with no set-up, use "ductsweep up".`,
  );
}

async function submitFirstSweeps(client: DuctsweepClient, names: string[]): Promise<void> {
  if ((await client.list({ limit: 1 })).data.length > 0) return;
  for (const name of names) {
    const spec = await readFile(packagePath('examples', `${name}.yaml`));
    // A limit that the user has lowered may refuse an example, which is no reason not to start.
    await client.submit(spec, { idempotencyKey: `first-start-${name}` }).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.problem.status < 500)) throw error;
      console.error(`The example ${name} is left out. ${error.message}`);
    });
  }
}

async function up(host: Host): Promise<void> {
  const { settings, lifetime } = host;
  const [{ startRoles }, { readerUrl }] = await Promise.all([import('../host/roles.js'), import('#store')]);
  const { url = '', databaseUrl } = await startRoles(host, {
    api: true,
    worker: true,
    waitForDatabaseSeconds: WAIT_FOR_DATABASE_S,
  });
  const isEmbedded = settings.databaseUrl === undefined;
  if (isEmbedded) {
    const isFirstStart = !wasEverAnnounced(settings.dataDir);
    announce(settings.dataDir, url);
    lifetime.onEnd('the announcement', async () => announce(settings.dataDir));
    if (isFirstStart)
      await submitFirstSweeps(
        new DuctsweepClient({ url, apiKey: settings.apiKeys[0] }),
        settings.firstSweeps,
      );
  }
  // This output often ends up in a log, so it has no password.
  const database = await readerUrl(databaseUrl).then(
    (reader) =>
      `${reader.replace(/:[^:/]*@/, '@').replace(/\?.*/, '')}  ("ductsweep db-url" adds the password)`,
    (error: Error) => error.message,
  );
  await print(
    [
      `ductsweep is up, with ${countOf(settings.workers, 'worker')}. Ctrl-C stops it.`,
      `  App        ${url}/`,
      `  Dashboard  ${url}/queues`,
      `  API docs   ${url}/docs`,
      `  Database   ${database}`,
      ...(isEmbedded ? [`  Data       ${settings.dataDir}`] : []),
    ].join('\n'),
  );
  await lifetime.interrupted();
}

async function serve(host: Host, role: 'api' | 'worker'): Promise<void> {
  const { startRoles } = await import('../host/roles.js');
  requireDatabaseUrl(host, role);
  if (role === 'worker' && host.settings.workers === 0)
    throw new UserError('DUCTSWEEP_WORKERS is 0; a worker needs 1 or more.');
  const { url } = await startRoles(host, {
    api: role === 'api',
    worker: role === 'worker',
    waitForDatabaseSeconds: WAIT_FOR_DATABASE_S,
  });
  host.logger.info({ url }, `${role} ready`);
  await host.lifetime.interrupted();
}

async function migrate(host: Host): Promise<void> {
  const [{ openDatabase }, { migrateQueue }] = await Promise.all([
    import('../host/database.js'),
    import('#queue'),
  ]);
  const { url, applied } = await openDatabase(host, WAIT_FOR_DATABASE_S);
  await migrateQueue({ databaseUrl: url, redisUrl: host.settings.redisUrl });
  await print(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
}

export function addRoleCommands(program: Command): void {
  program.commandsGroup('Serve:');
  program
    .command('up')
    .description('run the API and one worker a core; with no DATABASE_URL, on embedded PostgreSQL')
    .addHelpText(
      'after',
      '\nSettings: PORT, HOST, DUCTSWEEP_WORKERS, DUCTSWEEP_DATA_DIR, DUCTSWEEP_API_KEYS, DATABASE_URL, REDIS_URL.',
    )
    .addHelpText('after', examples('up'))
    .action(asHost('warn', up));
  program
    .command('api')
    .description('run the API alone, on DATABASE_URL and, if set, REDIS_URL')
    .addHelpText('after', examples('api'))
    .action(asHost('info', (host) => serve(host, 'api')));
  program
    .command('worker')
    .description('run a worker alone, with DUCTSWEEP_WORKERS threads')
    .addHelpText('after', examples('worker'))
    .action(asHost('info', (host) => serve(host, 'worker')));
  program
    .command('migrate')
    .description('bring the database up to date and set up its read-only role')
    .addHelpText('after', examples('migrate'))
    .action(asHost('warn', migrate));
}
