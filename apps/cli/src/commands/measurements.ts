import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Measurement } from '#client';
import { withServer } from '../connect.js';
import { readInput } from '../files.js';
import { examples } from '../terminal/help.js';
import { formatTable } from '../terminal/table.js';
import { print, printJson, printNotices } from '../terminal/text.js';
import type { JsonOption } from './sweep-command.js';

const COLUMNS = [
  'id',
  'filename',
  'frequency_points',
  'band_start_hz',
  'band_stop_hz',
  'path_gain_db',
  'rms_delay_spread_ns',
] as const;

function printTable(measurements: Measurement[]): Promise<void> {
  return print(
    formatTable(
      [...COLUMNS],
      measurements.map((measurement) => COLUMNS.map((name) => measurement[name])),
    ),
  );
}

export function addMeasurementCommands(program: Command): void {
  program.commandsGroup('Measurements:');
  program
    .command('upload')
    .description("store a network analyser's two-port file, to overlay or to fit")
    .argument('<file>', 'Touchstone or CSV')
    .option('--distance <length>', 'between the probes, if known')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('upload riser.s2p', 'upload riser.s2p --distance "14.6 m" --json'))
    .action(async (path: string, { distance, json }: JsonOption & { distance?: string }) => {
      const file = await readInput(path);
      await withServer('api', async ({ client }) => {
        const measurement = await client.upload(file, basename(path), { distance });
        printNotices(measurement.notices);
        await (json ? printJson(measurement) : printTable([measurement]));
      });
    });
  program
    .command('measurements')
    .description('list measurements, newest first')
    .option('--delete <id>', 'delete this one first')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('measurements'))
    .action((options: JsonOption & { delete?: string }) =>
      withServer('api', async ({ client }) => {
        if (options.delete !== undefined) await client.deleteMeasurement(options.delete);
        const data = await client.measurements();
        await (options.json ? printJson({ data }) : printTable(data));
      }),
    );
}
