import { InputError, quote, readEach } from '#input';
import type { Grid, GridEntry } from './grid.js';
import { GRID_KEYS } from './keys.js';

export function lengthOf(entry: Exclude<GridEntry, { kind: 'distribution' }>): number {
  return entry.kind === 'range' ? entry.count : entry.settings.length;
}

/** `together: [width, height]`, or a list of such lists: the groups of parameter keys that move as one axis. */
export function readTogether(value: unknown, grid: Grid, keys = GRID_KEYS): string[][] {
  const seen = new Set<string>();
  const readMember = (name: unknown): { key: string; count: number } => {
    const key = keys.read(name);
    const entry = grid.get(key);
    if (!entry) throw new InputError(`${key} is not in the grid. Give it a list or a range there.`);
    if (entry.kind === 'distribution')
      throw new InputError(
        `${key} is sampled, so it cannot move with another parameter. Give it a list or a range.`,
      );
    if (seen.has(key)) throw new InputError(`${key} is named twice. A parameter can be in only one group.`);
    seen.add(key);
    return { key, count: lengthOf(entry) };
  };
  const readGroup = (group: unknown): string[] => {
    if (!Array.isArray(group) || group.length < 2)
      throw new InputError(
        `Expected a list of two or more parameters, as in [width, height], but found ${quote(group)}.`,
      );
    const members = readEach(group, readMember);
    if (members.some(({ count }) => count !== members[0].count)) {
      throw new InputError(
        `Parameters that move together need as many values each, but ${members.map(({ key, count }) => `${key} has ${count}`).join(' and ')}.`,
      );
    }
    return members.map(({ key }) => key);
  };
  return Array.isArray(value) && value.every(Array.isArray) ? readEach(value, readGroup) : [readGroup(value)];
}
