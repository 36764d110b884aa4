// What each route takes. Any other key is a filter. Columns are looked up later, once the sweep is known.
import { z } from 'zod';
import { oneOf, readWith, wholeNumber } from '../http/query.pipe.js';

const MOST_BINS = 2000;

export const metricColumn = z.string().describe('A column of numbers, such as rms_delay_spread_ns.');

const groupColumn = (description: string): z.ZodOptional<z.ZodType<string | null>> =>
  readWith((text) => (/^(none)?$/i.test(text) ? null : text), z.string().nullable())
    .describe(`${description} A column's name, or none.`)
    .optional();

export const grouping = {
  x: groupColumn('Groups along the horizontal axis.'),
  series: groupColumn('Groups that each make a line, or a row of a heat map.'),
  panel: groupColumn('Groups that each make a panel.'),
  bins: wholeNumber(1, MOST_BINS).describe('Put x in this many bins if it has more values.').optional(),
  series_bins: wholeNumber(1, MOST_BINS).describe('The same for series.').optional(),
};

export const resultsQuery = z.looseObject({
  format: oneOf('format', ['json', 'csv', 'parquet'])
    .default('json')
    .describe('csv and parquet stream every row.'),
  limit: wholeNumber(1, 10_000).describe('Rows in a page: 100 by default.').optional(),
  cursor: z.string().describe("The last page's next_cursor.").optional(),
  sort: z
    .string()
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

export type ResultsQuery = z.infer<typeof resultsQuery>;
export type AggregateQuery = z.infer<typeof aggregateQuery>;
export type CdfQuery = z.infer<typeof cdfQuery>;
export type SensitivityQuery = z.infer<typeof sensitivityQuery>;
