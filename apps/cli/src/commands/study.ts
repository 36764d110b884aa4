import type { Command } from 'commander';
import { type AnySweepDetail, isLayoutSweep, type Reach, type Sensitivity } from '#client';
import { UserError } from '#runtime';
import { sweepIdOf, withServer } from '../connect.js';
import { examples } from '../terminal/help.js';
import { formatTable } from '../terminal/table.js';
import { print, printJson } from '../terminal/text.js';
import { type JsonOption, sweepCommand } from './sweep-command.js';
import { filtersOf, type WhereOption, whereOption } from './where.js';

interface ReachOptions extends JsonOption, WhereOption {
  minGain?: string;
  maxSpread?: string;
  minCapacity?: string;
  passShare?: string;
  by?: string;
}

const NO_ROWS = 'The sweep has no rows that pass the filters.';

function describeReach({ data, by, across, notes }: Reach, passShare = 'all'): string {
  if (data.length === 0) return [NO_ROWS, ...notes].join('\n');
  const rows = data.map((design) => [
    ...by.map((column) => design[column]),
    ...[design.reach_m, design.farthest_m].map((metres) =>
      metres === null ? 'none' : Number(metres.toPrecision(4)),
    ),
    `${design.limited_by.join(', ') || 'the end of the sweep'}${design.unreliable_distances > 0 ? ' *' : ''}`,
  ]);
  return [
    formatTable([...by, 'reach_m', 'farthest_m', 'limited_by'], rows),
    '',
    'Every swept distance up to reach_m passes. farthest_m passes too, but some before it may not.',
    ...(data.some(({ unreliable_distances }) => unreliable_distances > 0)
      ? ['* Judged on points that gain power or are aliased. --where warnings!=unreliable leaves them out.']
      : []),
    ...(across.length > 0
      ? [`A distance passes when ${passShare} of its points do, across ${across.join(', ')}.`]
      : []),
    ...notes,
  ].join('\n');
}

function describeSensitivity({ data, interactions, metric, count, null_count, notes }: Sensitivity): string {
  if (count + null_count === 0) return [NO_ROWS, ...notes].join('\n');
  if (interactions === null)
    return `${metric} ${count === 0 ? 'has no value at any point' : 'is the same at every point'}.`;
  const rows = [...data, { parameter: 'interactions', share: interactions }].map(({ parameter, share }) => [
    parameter,
    `${(100 * share).toFixed(1)}%`.padStart(6),
  ]);
  return [formatTable(['parameter', `share of the variance of ${metric}`], rows), ...notes].join('\n');
}

export function addStudyCommands(program: Command): void {
  sweepCommand(program, 'reach', 'say how far each size, gamma and band reaches within limits')
    .option('--min-gain <dB>', 'the lowest path gain that passes')
    .option('--max-spread <ns>', 'the largest rms delay spread that passes')
    .option('--min-capacity <Mbit/s>', 'the lowest capacity that passes')
    .option(
      '--pass-share <share>',
      'of the points at a distance, where other parameters vary (default: 100%)',
    )
    .option('--by <columns>', 'what makes a design, such as diameter,band')
    .addOption(whereOption())
    .addHelpText(
      'after',
      examples(
        'reach design-study --min-gain -25 --max-spread 100',
        'reach tolerance-study --max-spread "0.2 us" --pass-share 95%',
      ),
    )
    .action((sweep: string, options: ReachOptions) => {
      const limits = {
        min_path_gain_db: options.minGain,
        max_rms_delay_spread_ns: options.maxSpread,
        min_capacity_mbps: options.minCapacity,
      };
      if (Object.values(limits).every((limit) => limit === undefined))
        throw new UserError('Give at least one of --min-gain, --max-spread and --min-capacity.');
      const query = { ...limits, pass_share: options.passShare, by: options.by };
      return withServer('api', async ({ client, signal }) => {
        const id = await sweepIdOf(client, sweep);
        const reach = await client.reach(id, { ...(await filtersOf(client, id, options)), ...query }, signal);
        await (options.json ? printJson(reach) : print(describeReach(reach, options.passShare)));
      });
    });

  sweepCommand(program, 'sensitivity', "show each swept parameter's share of a metric's variance")
    .option('--metric <column>', 'the metric (default: rms_delay_spread_ns, or path_gain_db for a layout)')
    .addOption(whereOption())
    .addHelpText(
      'after',
      examples(
        'sensitivity design-study',
        'sensitivity tolerance-study --metric path_gain_db --where distance=50',
      ),
    )
    .action((sweep: string, options: JsonOption & WhereOption & { metric?: string }) => {
      return withServer('api', async ({ client, signal }) => {
        const id = await sweepIdOf(client, sweep);
        const isLayout = isLayoutSweep(await client.get<AnySweepDetail>(id, signal));
        const metric = options.metric ?? (isLayout ? 'path_gain_db' : 'rms_delay_spread_ns');
        const query = { ...(await filtersOf(client, id, options)), metric };
        const sensitivity = await client.sensitivity(id, query, signal);
        await (options.json ? printJson(sensitivity) : print(describeSensitivity(sensitivity)));
      });
    });
}
