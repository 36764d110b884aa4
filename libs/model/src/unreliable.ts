import { countOf } from '#input';
import type { Columns } from './columns.js';

/** In a filter on warnings, it stands for all those that put a row's metrics beyond trust. */
export const UNRELIABLE = 'unreliable';

export function unreliableWarnings(columns: Columns): string[] {
  return Object.keys(columns.of('warnings').unreliable ?? {});
}

/** Such as "12 unreliable points (aliased or gaining power)". */
export function describeUnreliable(columns: Columns, count: number): string {
  const reasons = Object.values(columns.of('warnings').unreliable ?? {});
  return `${countOf(count, `${UNRELIABLE} point`)} (${reasons.join(' or ')})`;
}
