import { formatCount } from '#input';

const MOST_NAMED = 12;

/** Such as "a, b and c". A long list is cut short. */
export function listOf<Item>(items: readonly Item[], describe: (item: Item) => string): string {
  const named = items.slice(0, MOST_NAMED).map(describe);
  const last = items.length > MOST_NAMED ? `${formatCount(items.length - MOST_NAMED)} more` : named.pop();
  return named.length > 0 ? `${named.join(', ')} and ${last}` : (last ?? '');
}

/** Such as "line 4" or "lines 4 and 9". */
export function linesOf(rows: readonly { line: number }[]): string {
  return `line${rows.length === 1 ? '' : 's'} ${listOf(rows, ({ line }) => String(line))}`;
}
