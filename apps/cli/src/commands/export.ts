import type { Command } from 'commander';
import type { DuctsweepClient, Query } from '#client';
import { formatCount } from '#input';
import { UserError } from '#runtime';
import { type Connection, sweepIdOf, withServer } from '../connect.js';
import { examples } from '../terminal/help.js';
import { printable } from '../terminal/text.js';
import { bodyOf } from './download.js';
import { assertReadable, formatOf, Output, printWritten, STANDARD_OUTPUT, type Written } from './output.js';
import { type JsonOption, sweepCommand } from './sweep-command.js';
import { filtersOf, type WhereOption, whereOption } from './where.js';

export const ROW_FORMATS = ['csv', 'parquet', 'json'] as const;
const POINT_FORMATS = ['s2p', 'tdl', 'json'] as const;

export type RowFormat = (typeof ROW_FORMATS)[number];

interface ExportOptions extends JsonOption, WhereOption {
  out: string;
  format?: string;
  sort?: string;
  point?: string;
}

async function* jsonArray(items: AsyncIterable<unknown>): AsyncGenerator<string> {
  let opening = '[';
  for await (const item of items) {
    yield `${opening}\n${JSON.stringify(item)}`;
    opening = ',';
  }
  yield opening === '[' ? '[]\n' : '\n]\n';
}

export async function saveRows(
  { client, signal }: Connection,
  id: string,
  output: Output,
  format: RowFormat,
  query: Query = {},
): Promise<Written> {
  const content =
    format === 'json'
      ? jsonArray(client.rows(id, query, signal))
      : bodyOf(await client.export(id, format, query, signal));
  return output.write(content, format);
}

async function printCaveats(client: DuctsweepClient, id: string, isOnePoint: boolean): Promise<void> {
  const { model, status, done_points, total_points, outdated_by, notice } = await client.get(id);
  if (outdated_by !== null)
    console.error(
      printable(
        `${isOnePoint ? "This point is computed by today's model, and differs from the sweep's row. " : ''}${notice}`,
      ),
    );
  if (status !== 'completed' && !isOnePoint)
    console.error(
      `The sweep is ${status}: it has only ${formatCount(done_points)} of its ${formatCount(total_points)} ${model === 'layout' ? 'points' : 'rows'}.`,
    );
}

async function exportSweep(sweep: string, options: ExportOptions): Promise<void> {
  const { out, point, sort, where } = options;
  const asked = options.format ?? (options.json && out === STANDARD_OUTPUT ? 'json' : undefined);
  if (point === undefined && /(^|\.)(s2p|tdl)$/i.test(asked ?? out))
    throw new UserError('That format holds one point. Say which with --point.');
  if (point !== undefined && (sort ?? where))
    throw new UserError('--where and --sort are for rows, and do not go with --point.');
  const format = formatOf<RowFormat | 's2p' | 'tdl'>(
    point === undefined ? ROW_FORMATS : POINT_FORMATS,
    out,
    asked,
  );
  assertReadable(out, format);
  const output = await Output.open(out);
  await withServer('api', async (connection) => {
    const { client, signal } = connection;
    const id = await sweepIdOf(client, sweep);
    const query = { ...(await filtersOf(client, id, options)), sort };
    await printCaveats(client, id, point !== undefined);
    const written =
      point === undefined
        ? await saveRows(connection, id, output, format as RowFormat, query)
        : await output.write(bodyOf(await client.exportPoint(id, point, format as 's2p', signal)), format);
    await printWritten(written, options);
  });
}

export function addExportCommand(program: Command): void {
  program.commandsGroup('Results:');
  sweepCommand(program, 'export', "write a sweep's rows, or one point's response, to a file or a pipe")
    .option('-o, --out <file>', 'its extension gives the format; - is standard output', STANDARD_OUTPUT)
    .option('--format <format>', 'csv, parquet or json; for a point, s2p, tdl (a tapped delay line) or json')
    .addOption(whereOption())
    .option('--sort <column>', 'with a minus in front for descending order')
    .option('--point <index>', 'one point in place of the rows')
    .addHelpText(
      'after',
      examples(
        'export riser-study --out riser.parquet',
        'export riser-study --where diameter=12in --where status=ok --sort -path_gain_db | head',
        'export riser-study --point 120 --out point.s2p',
      ),
    )
    .action(exportSweep);
}
