import type { Command } from 'commander';
import { SWEEP_ACTIONS, type SweepAction } from '#client';
import { sweepIdOf, withServer } from '../connect.js';
import { examples } from '../terminal/help.js';
import { describeProgress } from '../terminal/progress.js';
import { formatTable } from '../terminal/table.js';
import { print, printJson } from '../terminal/text.js';
import { type JsonOption, printSweep, sweepCommand } from './sweep-command.js';

const DESCRIPTIONS: Record<SweepAction, string> = {
  pause: 'pause a sweep',
  resume: 'resume a paused sweep',
  cancel: 'end a sweep for good, keeping the rows that it has',
  retry: "run a sweep's failed chunks again",
};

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
          sweep.outdated_by === null ? sweep.status : `${sweep.status}, out of date`,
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
