import { Option } from 'commander';
import type { Query } from '#client';
import { DUCT_COLUMNS } from '#sweep';
import { quote } from '#input';
import { UserError } from '#runtime';

export interface WhereOption {
  where?: string[];
}

export const whereOption = (): Option =>
  new Option(
    '-w, --where <filter>',
    'such as gamma=-0.3, distance=10..50, "path_gain_db>-60" or warnings!=unreliable; may be repeated',
  ).argParser((filter, earlier: string[] = []) => [...earlier, filter]);

export function filtersOf({ where = [] }: WhereOption): Query {
  const filters: Record<string, string[]> = {};
  for (const filter of where) {
    const [, name, operator, value] = /^(.+?)\s*(!=|<=|>=|==?|<|>)\s*(.*)$/s.exec(filter) ?? [];
    if (name === undefined)
      throw new UserError(
        `Expected a filter such as gamma=-0.3 or "distance>10", but found ${quote(filter)}.`,
      );
    (filters[DUCT_COLUMNS.read(name.trim()).name] ??= []).push(operator.replace(/^(!?)=+$/, '$1') + value);
  }
  return filters;
}
