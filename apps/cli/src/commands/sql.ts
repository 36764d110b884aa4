import { type Command, Option } from 'commander';
import { csvCell, decodeText } from '#input';
import { createLogger, isLoopback, readSettings, UserError } from '#runtime';
import type { QueryBatch } from '#store';
import { readInput } from '../files.js';
import { Lifetime } from '../host/lifetime.js';
import { findServer } from '../server-address.js';
import { examples } from '../terminal/help.js';
import { cellText, tableLayout } from '../terminal/table.js';
import { print } from '../terminal/text.js';

const VIEW_NOT_WRITABLE = '55000';

/** The lines that open the output, and the line for a row. */
type Format = (first: QueryBatch) => { head: string[]; line: (row: unknown[]) => string };

const csvLine = (row: unknown[]): string =>
  row.map((value) => csvCell(typeof value === 'number' ? value : cellText(value))).join(',');

/** `SELECT min(a), min(b)` names both columns `min`; the second becomes `min_2`. */
function distinctKeys(columns: string[]): string[] {
  const keys: string[] = [];
  for (const name of columns) {
    let key = name;
    for (let copy = 2; keys.includes(key); copy++) key = `${name}_${copy}`;
    keys.push(key);
  }
  return keys;
}

const FORMATS: Record<string, Format> = {
  table: ({ columns, rows }) => {
    const line = tableLayout(columns, rows);
    return { head: [line(columns)], line };
  },
  csv: ({ columns }) => ({ head: [csvLine(columns)], line: csvLine }),
  jsonl: ({ columns }) => {
    const keys = distinctKeys(columns);
    return {
      head: [],
      line: (row) => JSON.stringify(Object.fromEntries(keys.map((key, index) => [key, row[index]]))),
    };
  },
};

function withReaderUrl(work: (url: string) => Promise<void>): Promise<void> {
  return Lifetime.of(async (lifetime) => {
    const settings = readSettings();
    const { databaseUrl, serverUrl } = settings;
    if (!databaseUrl && serverUrl && !isLoopback(URL.parse(serverUrl)?.hostname ?? '')) {
      throw new UserError(
        "DUCTSWEEP_URL names another machine, and SQL does not go through the API. Set DATABASE_URL to that server's database.",
      );
    }
    const [{ databaseError, openDatabase }, { readerUrl }] = await Promise.all([
      import('../host/database.js'),
      import('#store'),
    ]);
    const url =
      databaseUrl ?? (await openDatabase({ settings, logger: createLogger('error'), lifetime })).url;
    await lifetime.unlessInterrupted(
      work(await readerUrl(url).catch((error: unknown) => Promise.reject(databaseError(url, error)))),
    );
  });
}

function explainSqlError(error: unknown): unknown {
  const { severity, code, message, hint, position } = error as Record<string, string | undefined>;
  if (severity === undefined) return error;
  // PostgreSQL's hint for a write to a view is to add a trigger.
  if (code === VIEW_NOT_WRITABLE) return new UserError(`${message}: the views are read-only.`);
  return new UserError(
    [`${message}${position ? `, at character ${position}` : ''}.`, hint].filter(Boolean).join(' '),
  );
}

async function runQuery(url: string, sql: string, format: Format): Promise<void> {
  const { streamQuery } = await import('#store');
  let layout: ReturnType<Format> | undefined;
  await streamQuery(url, sql, async (batch) => {
    const head = layout ? [] : (layout = format(batch)).head;
    const lines = [...head, ...batch.rows.map(layout.line)];
    if (lines.length > 0) await print(lines.join('\n'));
  }).catch((error: unknown) => Promise.reject(explainSqlError(error)));
}

export function addSqlCommands(program: Command): void {
  program.commandsGroup('Query:');
  program
    .command('sql')
    .description(
      'run one SQL query on the views results, layout_results, sweeps and measurements, as the read-only role',
    )
    .argument('<query>', 'the query, or - to read it from standard input')
    .addOption(
      new Option('--format <format>', 'jsonl is one JSON object a line')
        .choices(Object.keys(FORMATS))
        .default('table'),
    )
    .addHelpText(
      'after',
      examples(
        'sql "SELECT distance_m, rms_delay_spread_ns FROM results LIMIT 10"',
        'sql - --format csv < question.sql > answer.csv',
      ),
    )
    .action(async (query: string, { format }: { format: string }) => {
      const sql = query === '-' ? decodeText(await readInput('-')) : query;
      await withReaderUrl((url) => runQuery(url, sql, FORMATS[format]));
    });
  program
    .command('db-url')
    .description("print the read-only role's URL, for psql, pandas or Grafana")
    .addHelpText('after', '\nExample:\n  psql "$(ductsweep db-url)"')
    .action(() =>
      withReaderUrl(async (url) => {
        await print(url);
        const settings = readSettings();
        if (!settings.databaseUrl && !(await findServer(settings)))
          console.error('The embedded database answers there while "ductsweep up" is running.');
      }),
    );
}
