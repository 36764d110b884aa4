// The columns that a query names, checked against those of its sweep.
import { at, InputError, IssueList } from '#input';
import { type Columns, isNumeric, type ResultColumn } from '#model';
import type { Order } from '#store';

type Named = { metric?: string } & Partial<Record<'x' | 'series' | 'panel', string | null>>;

function columnThat(
  columns: Columns,
  text: string,
  fits: (column: ResultColumn) => boolean,
  advice: string,
): string {
  const column = columns.read(text);
  if (fits(column)) return column.name;
  throw new InputError(`${column.name} will not do here. ${advice}`);
}

function readMetric(columns: Columns, text: string): string {
  return columnThat(
    columns,
    text,
    (column) => column.role !== 'key' && isNumeric(column),
    `Name a column of numbers, such as ${columns.namesOf('metric')[0]}.`,
  );
}

function readGroupColumn(columns: Columns, text: string): string {
  const canGroup = ({ role, type }: ResultColumn): boolean => role !== 'key' && type !== 'text[]';
  const outcomes = columns.namesOf('outcome').filter((name) => canGroup(columns.of(name)));
  return columnThat(
    columns,
    text,
    canGroup,
    `Group by a parameter, a metric, or one of ${outcomes.join(', ')}.`,
  );
}

/** The query with the full names of its metric and of the columns that it groups by. */
export function withFullNames<Query extends Named>(columns: Columns, query: Query): Query {
  const issues = new IssueList();
  const named: Named = {};
  for (const key of ['metric', 'x', 'series', 'panel'] as const) {
    const text = query[key];
    if (text != null)
      named[key] = issues.check(key, () => (key === 'metric' ? readMetric : readGroupColumn)(columns, text));
  }
  issues.throwIfAny();
  return { ...query, ...named };
}

export function readDesignColumns(columns: Columns, texts: string[]): string[] {
  const fits = ({ role, plot_as }: ResultColumn): boolean => role === 'parameter' && plot_as !== 'x';
  const advice = 'A design is made of parameters other than distance.';
  return at('by', () => [...new Set(texts.map((text) => columnThat(columns, text, fits, advice)))]);
}

export function readOrder(columns: Columns, text: string): Order {
  const [, minus, name, word = ''] = /^\s*(?:([-−])|\+)?(.*?)(?:[\s:]+(asc|desc))?\s*$/is.exec(
    text,
  ) as RegExpExecArray;
  return {
    column: at('sort', () => columns.read(name).name),
    descending: minus !== undefined || word.toLowerCase() === 'desc',
  };
}
