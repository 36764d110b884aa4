// What each route takes. Any other key is a filter.
import { z } from 'zod';
import { InputError, parseQuantity, quote } from '#input';
import type { Order } from '#store';
import { findColumn, parseColumnValue, type ResultColumn } from '#sweep';
import { oneOf, readWith, wholeNumber } from '../http/query.pipe.js';

const MOST_BINS = 2000;

function columnThat(fits: (column: ResultColumn) => boolean, advice: string): (text: string) => string {
  return (text) => {
    const column = findColumn(text);
    if (fits(column)) return column.name;
    throw new InputError(`${column.name} will not do here. ${advice}`);
  };
}

const readGroupColumn = columnThat(
  ({ role, type }) => role !== 'key' && type !== 'text[]',
  'Group by a parameter, a metric, status, mode_count or dominant_mode.',
);

export const metricColumn = readWith(
  columnThat(
    ({ role, type }) => role !== 'key' && (type === 'float' || type === 'integer'),
    'Name a column of numbers, such as path_gain_db.',
  ),
  z.string(),
).describe('A column of numbers, such as rms_delay_spread_ns.');

const groupColumn = (description: string): z.ZodOptional<z.ZodType<string | null>> =>
  readWith((text) => (/^(none)?$/i.test(text) ? null : readGroupColumn(text)), z.string().nullable())
    .describe(`${description} A column's name, or none.`)
    .optional();

export const grouping = {
  x: groupColumn('Groups along the horizontal axis.'),
  series: groupColumn('Groups that each make a line, or a row of a heat map.'),
  panel: groupColumn('Groups that each make a panel.'),
  bins: wholeNumber(1, MOST_BINS).describe('Put x in this many bins if it has more values.').optional(),
  series_bins: wholeNumber(1, MOST_BINS).describe('The same for series.').optional(),
};

export function readOrder(text: string): Order {
  const [, minus, name, word = ''] = /^\s*(?:([-−])|\+)?(.*?)(?:[\s:]+(asc|desc))?\s*$/is.exec(
    text,
  ) as RegExpExecArray;
  return { column: findColumn(name).name, descending: minus !== undefined || word.toLowerCase() === 'desc' };
}

export const resultsQuery = z.looseObject({
  format: oneOf('format', ['json', 'csv', 'parquet'])
    .default('json')
    .describe('csv and parquet stream every row.'),
  limit: wholeNumber(1, 10_000).describe('Rows in a page: 100 by default.').optional(),
  cursor: z.string().describe("The last page's next_cursor.").optional(),
  sort: readWith((text) => (readOrder(text), text), z.string())
    .describe('A column, with a minus in front for descending order. Nulls come last.')
    .default('point_index'),
});
export const summaryQuery = z.looseObject({});
export const aggregateQuery = z.looseObject({
  metric: metricColumn,
  ...grouping,
  percentiles: oneOf('choice', ['true', 'false'])
    .describe('false leaves them out, which is quicker.')
    .optional(),
});
export const cdfQuery = aggregateQuery.omit({ x: true, bins: true, percentiles: true });
export const sensitivityQuery = z.looseObject({ metric: metricColumn });

function limitOn(metric: string, description: string): z.ZodOptional<z.ZodType<number>> {
  const read = (text: string): unknown => {
    try {
      return parseColumnValue(metric, text);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.issues[0].message) : error;
    }
  };
  return readWith(read, z.number()).describe(description).optional();
}

function readShare(text: string): number {
  const percent = /^(.*)%\s*$/.exec(text)?.[1];
  const share =
    percent === undefined
      ? parseQuantity(text, 'number')
      : Number((parseQuantity(percent, 'number') / 100).toPrecision(12));
  if (share > 0 && share <= 1) return share;
  throw new InputError(
    `Expected a share above 0 and up to 1, such as 0.95 or 95%, but found ${quote(text)}.`,
  );
}

const readDesignColumn = columnThat(
  ({ role, name }) => role === 'parameter' && name !== 'distance_m',
  'A design is made of parameters other than distance.',
);

export const reachQuery = z.looseObject({
  min_path_gain_db: limitOn('path_gain_db', 'The lowest path gain that passes.'),
  max_rms_delay_spread_ns: limitOn('rms_delay_spread_ns', 'The largest delay spread that passes.'),
  min_capacity_mbps: limitOn('capacity_mbps', 'The lowest capacity that passes.'),
  pass_share: readWith(readShare, z.number())
    .default(1)
    .describe("The share of a design's points at a distance that must pass."),
  by: readWith(
    (text) =>
      /^(none)?$/i.test(text)
        ? []
        : [...new Set(text.split(',').map((name) => readDesignColumn(name.trim())))],
    z.array(z.string()),
  )
    .describe('The columns that make a design, with commas: by default size, gamma and band.')
    .optional(),
});

export type ResultsQuery = z.infer<typeof resultsQuery>;
export type AggregateQuery = z.infer<typeof aggregateQuery>;
export type CdfQuery = z.infer<typeof cdfQuery>;
export type SensitivityQuery = z.infer<typeof sensitivityQuery>;
export type ReachQuery = z.infer<typeof reachQuery>;
