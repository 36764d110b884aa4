import type { Command } from 'commander';
import { type Sweep, SWEEP_ACTIONS, type SweepAction, type SweepDetail } from '#client';
import { sweepIdOf, withServer } from '../connect.js';
import { examples } from '../terminal/help.js';
import { describeProgress } from '../terminal/progress.js';
import { formatTable } from '../terminal/table.js';
import { formatDuration, print, printable, printJson } from '../terminal/text.js';

export interface JsonOption {
  json?: boolean;
}

const DESCRIPTIONS: Record<SweepAction, string> = {
  pause: 'pause a sweep',
  resume: 'resume a paused sweep',
  cancel: 'end a sweep for good, keeping the rows that it has',
  retry: "run a sweep's failed chunks again",
};

export function describeSweep(sweep: Sweep & Partial<SweepDetail>): string {
  const { id, name, status, created_at, finished_at, notice, error, failed_chunks = [] } = sweep;
  const took = finished_at
    ? ` after ${formatDuration((Date.parse(finished_at) - Date.parse(created_at)) / 1000)}`
    : '';
  const failures = failed_chunks
    .slice(0, 5)
    .map((chunk) => `Points ${chunk.start_index}–${chunk.end_index - 1} failed: ${chunk.error}`);
  return [
    `Sweep ${id} (${name}) is ${status}${took}: ${describeProgress(sweep)}.`,
    notice,
    ...(failures.length > 0 ? failures : [error]),
  ]
    .flatMap((line) => (line ? printable(line) : []))
    .join('\n');
}

export const printSweep = (sweep: Sweep, { json }: JsonOption): Promise<void> =>
  json ? printJson(sweep) : print(describeSweep(sweep));

/** A command whose argument is one sweep. */
export function sweepCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<sweep>', "the sweep's id or name")
    .option('--json', 'print JSON');
}

export function addSweepCommands(program: Command): void {
  program.commandsGroup('Watch and control:');
  program
    .command('list')
    .description('list sweeps, newest first')
    .option('--status <status>', 'only those with this status')
    .option('--limit <count>', 'how many at most', '100')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('list', 'list --status running --json'))
    .action(({ json, ...query }: JsonOption) =>
      withServer('api', async ({ client }) => {
        const page = await client.list(query);
        if (json) return printJson(page);
        const rows = page.data.map((sweep) => [
          sweep.id,
          sweep.name,
          sweep.status,
          `${sweep.created_at.slice(0, 19)}Z`,
          describeProgress(sweep),
        ]);
        await print(formatTable(['id', 'name', 'status', 'created', 'progress'], rows));
        if (page.next_cursor !== null) console.error('There are more: raise --limit.');
      }),
    );

  sweepCommand(program, 'status', "show a sweep's progress")
    .addHelpText('after', examples('status riser-study', 'status riser-study --json'))
    .action((sweep: string, options: JsonOption) =>
      withServer('api', async ({ client }) =>
        printSweep(await client.get(await sweepIdOf(client, sweep)), options),
      ),
    );

  for (const action of SWEEP_ACTIONS) {
    sweepCommand(program, action, DESCRIPTIONS[action])
      .addHelpText('after', examples(`${action} riser-study`))
      .action((sweep: string, options: JsonOption) =>
        withServer('api', async ({ client }) =>
          printSweep(await client.control(await sweepIdOf(client, sweep), action), options),
        ),
      );
  }

  sweepCommand(program, 'delete', 'delete a sweep and its rows')
    .addHelpText('after', examples('delete riser-study'))
    .action((sweep: string, { json }: JsonOption) =>
      withServer('api', async ({ client }) => {
        const id = await sweepIdOf(client, sweep);
        await client.delete(id);
        await (json ? printJson({ id, deleted: true }) : print(`Deleted sweep ${id}.`));
      }),
    );
}
