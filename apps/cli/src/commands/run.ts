import type { Command } from 'commander';
import { type Connection, withServer } from '../connect.js';
import { loadSpec } from '../spec-file.js';
import { examples } from '../terminal/help.js';
import { ProgressBar } from '../terminal/progress.js';
import { formatCount, formatDuration, print, printJson } from '../terminal/text.js';
import { type JsonOption, printSweep } from './sweeps.js';

const SPEC_ARGUMENT = [
  '<spec>',
  'a YAML or JSON spec, a CSV list of points, or - for standard input',
] as const;

async function run(
  { client, isOwn, signal }: Connection,
  spec: Uint8Array,
  options: JsonOption,
): Promise<void> {
  const { id } = await client.submit(spec);
  const bar = new ProgressBar();
  signal.addEventListener('abort', () => {
    bar.clear();
    console.error(
      `Sweep ${id} goes on ${isOwn ? 'at the next start' : 'in the server'}. To end it: ductsweep cancel ${id}`,
    );
  });
  const { status } = await client.wait(id, (sweep) => bar.show(sweep), signal);
  bar.clear();
  await printSweep(await client.get(id), options);
  if (status !== 'completed') process.exitCode = 1;
}

export function addRunCommands(program: Command): void {
  program.commandsGroup('Run a sweep:');
  program
    .command('run')
    .description('run one sweep to its end, on the running server or else on one started for it')
    .argument(...SPEC_ARGUMENT)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('run examples/design-study.yaml'))
    .action(async (path: string, options: JsonOption) => {
      const spec = await loadSpec(path);
      await withServer('workers', (connection) => run(connection, spec, options));
    });

  program
    .command('submit')
    .description('hand a sweep to the running server, and return at once')
    .argument(...SPEC_ARGUMENT)
    .option('--idempotency-key <key>', 'the same key again gives the same sweep, not a second one')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('submit overnight.yaml', 'submit overnight.yaml --json | jq -r .id'))
    .action(async (path: string, options: JsonOption & { idempotencyKey?: string }) => {
      const spec = await loadSpec(path);
      await withServer('server', async ({ client }) =>
        printSweep(await client.submit(spec, options), options),
      );
    });

  program
    .command('estimate')
    .description("check a spec and estimate the sweep's size, storing nothing")
    .argument(...SPEC_ARGUMENT)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('estimate overnight.yaml'))
    .action(async (path: string, { json }: JsonOption) => {
      const spec = await loadSpec(path);
      await withServer('api', async ({ client }) => {
        const estimate = await client.estimate(spec);
        if (json) return printJson(estimate);
        const { total_points, estimated_seconds, estimated_bytes, live_workers } = estimate;
        const workers = live_workers > 1 ? `${live_workers} workers` : 'one worker';
        await print(
          `${formatCount(total_points)} points: about ${formatDuration(estimated_seconds)} on ${workers}, and ${formatCount(estimated_bytes / 1e6)} MB.`,
        );
      });
    });
}
