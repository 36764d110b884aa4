// Nikitin et al., "Impulse Response of the HVAC Duct as a Communication Channel", IEEE Trans. Commun., 2003.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { DuctsweepClient, Query } from '#client';
import { packagePath, UserError } from '#runtime';
import { type Connection, withServer } from '../connect.js';
import { fileError, readInput } from '../files.js';
import { examples } from '../terminal/help.js';
import { print, printJson } from '../terminal/text.js';
import { saveRows } from './export.js';
import { describeWritten, formatOf, Output, type Written } from './output.js';
import { IMAGE_FORMATS, type ImageFormat, savePlot } from './plot.js';
import { describeSweep, type JsonOption } from './sweep-command.js';

interface Figure {
  /** Also the name of the file of its rows. */
  name: string;
  /** A spec, or the name of one in examples/. */
  spec: object | string;
  plots: Record<string, Query & { point?: number }>;
}

const DUCT = { diameter: '30.5 cm', band: 'ism-2400', probe_length: '3.5 cm' };
const FIG_3 = { ...DUCT, distance: '25 m', tx_end: '0.3 m', rx_end: '0.3 m' };
/** As the paper's network analyser took them. */
const ANALYSER = { frequency_points: 1601 };

function profile(name: string, title: string, grid: object, options: object = {}): Figure {
  return { name, spec: { name: `paper-${name}`, grid, options }, plots: { [name]: { point: 0, title } } };
}

const FIGURES: Figure[] = [
  profile(
    'fig3a',
    'Fig. 3(a): intramodal dispersion, TE6,1 alone',
    { ...FIG_3, gamma: 'open' },
    { modes: ['TE61'] },
  ),
  profile('fig3b', 'Fig. 3(b): intermodal and intramodal dispersion, all modes', { ...FIG_3, gamma: 'open' }),
  profile(
    'fig3c',
    'Fig. 3(c): multipath and intramodal dispersion, TE6,1 alone',
    { ...FIG_3, gamma: 'closed' },
    { modes: ['TE61'] },
  ),
  profile('fig3d', 'Fig. 3(d): all three kinds of dispersion, all modes', { ...FIG_3, gamma: 'closed' }),
  {
    name: 'fig4',
    spec: 'paper-fig4.yaml',
    plots: {
      'fig4-delay-spread': {
        metric: 'rms_delay_spread_ns',
        y_scale: 'log',
        title: 'Fig. 4: delay spread in a 30.5 cm duct with matched ends',
      },
      'fig4-coherence-bandwidth': {
        metric: 'coherence_bandwidth_mhz',
        y_scale: 'log',
        title: 'Fig. 4: coherence bandwidth in a 30.5 cm duct with matched ends',
      },
    },
  },
  profile(
    'fig5',
    'Fig. 5: the computed delay profile, with open ends',
    { ...DUCT, distance: '14.62 m', gamma: 'open', tx_end: '0.32 m' },
    ANALYSER,
  ),
  {
    name: 'fig6',
    spec: 'paper-fig6.yaml',
    plots: {
      fig6: {
        metric: 'rms_delay_spread_ns',
        y_scale: 'linear',
        title: 'Fig. 6: the computed delay spread, with closed and open ends',
      },
    },
  },
];

const TABLE_DIAMETERS_IN = [6, 12, 18];
const TABLE_FREQUENCIES = ['915 MHz', '2483.5 MHz', '5825 MHz'];

/** In Markdown. */
async function tableOne(client: DuctsweepClient): Promise<string> {
  const header = [
    'Duct diameter',
    'Cutoff',
    ...TABLE_FREQUENCIES.map((frequency) => `Modes at ${frequency}`),
  ];
  const rows = [header, header.map(() => '---')];
  for (const inches of TABLE_DIAMETERS_IN) {
    const modes = await Promise.all(
      TABLE_FREQUENCIES.map((frequency) => client.modes({ diameter: `${inches} in`, frequency })),
    );
    const cutoffHz = Math.min(...modes.flat().map(({ cutoff_hz }) => cutoff_hz));
    rows.push([
      `${(2.54 * inches).toFixed(2)} cm (${inches} in)`,
      `${(cutoffHz / 1e6).toFixed(1)} MHz`,
      ...modes.map(({ length }) => String(length)),
    ]);
  }
  return `Table I: cutoff frequencies and numbers of modes in circular ducts\n\n${rows.map((row) => `| ${row.join(' | ')} |\n`).join('')}`;
}

async function* draw(
  connection: Connection,
  { name, spec, plots }: Figure,
  folder: string,
  format: ImageFormat,
): AsyncGenerator<Written> {
  const { client, signal } = connection;
  const { id } = await client.submit(
    typeof spec === 'string' ? await readInput(packagePath('examples', spec)) : spec,
  );
  try {
    const sweep = await client.wait(id, undefined, signal);
    if (sweep.status !== 'completed') throw new UserError(describeSweep(sweep));
    for (const [file, { point, ...query }] of Object.entries(plots))
      yield savePlot(
        connection,
        { sweep: id, point },
        await Output.open(join(folder, `${file}.${format}`)),
        format,
        query,
      );
    if (sweep.total_points > 1)
      yield saveRows(connection, id, await Output.open(join(folder, `${name}.csv`)), 'csv');
  } finally {
    await client.delete(id);
  }
}

async function figures({
  out,
  json,
  ...options
}: JsonOption & { out: string; format: string }): Promise<void> {
  const format = formatOf(IMAGE_FORMATS, '', options.format);
  await mkdir(out, { recursive: true }).catch((error: unknown) =>
    Promise.reject(fileError('write', out, error)),
  );
  const table = await Output.open(join(out, 'table1.md'));
  await withServer('workers', async (connection) => {
    const files: Written[] = [];
    const report = async (written: Written): Promise<void> => {
      files.push(written);
      if (!json) await print(describeWritten(written));
    };
    await report(await table.write([await tableOne(connection.client)], 'md'));
    for (const figure of FIGURES)
      for await (const written of draw(connection, figure, out, format)) await report(written);
    if (json) await printJson({ files });
  });
}

export function addFiguresCommand(program: Command): void {
  program
    .command('figures')
    .description("draw the paper's Table I and the computed parts of its Figs. 3 to 6")
    .option('-o, --out <folder>', 'made if need be', 'figures')
    .option('--format <format>', 'png or svg', 'png')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('figures', 'figures --out paper --format svg'))
    .action(figures);
}
