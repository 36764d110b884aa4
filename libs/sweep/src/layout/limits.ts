import { formatCount, LimitError } from '#input';

export const LAYOUT_LIMITS = {
  steps: 20_000,
  /** Branches within branches. */
  nesting: 60,
  /** Transmitters × (receivers + grilles): the rows of one point. */
  links: 100_000,
  variables: 200,
  /** In the lists of all variables, which are stored with the sweep, unlike ranges. */
  listedValues: 500_000,
} as const;

function check(count: number, limit: number, field: string, describe: (limit: string) => string): void {
  if (count > limit) throw new LimitError({ field, message: describe(formatCount(limit)) });
}

export function checkStepCount(count: number, field: string): void {
  check(
    count,
    LAYOUT_LIMITS.steps,
    field,
    (limit) =>
      `The layout has more steps than the limit of ${limit}. Split it where little power passes, such as at an air handler.`,
  );
}

export function checkNesting(depth: number, field: string): void {
  check(
    depth,
    LAYOUT_LIMITS.nesting,
    field,
    (limit) =>
      `Branches are nested deeper than the limit of ${limit}. Make the longest way the trunk, and the others its branches.`,
  );
}

export function checkLinkCount(transmitters: number, receivers: number): void {
  check(
    transmitters * receivers,
    LAYOUT_LIMITS.links,
    'layout',
    (limit) =>
      `${formatCount(transmitters)} transmitters and ${formatCount(receivers)} receivers make ${formatCount(transmitters * receivers)} links; the limit is ${limit}. Use fewer transmitters in one sweep.`,
  );
}

export function checkVariableCount(count: number): void {
  check(
    count,
    LAYOUT_LIMITS.variables,
    '',
    (limit) => `There are ${formatCount(count)} variables; the limit is ${limit}.`,
  );
}

export function checkListedValueCount(count: number, field: string): void {
  check(
    count,
    LAYOUT_LIMITS.listedValues,
    field,
    (limit) =>
      `The variables' lists hold more values than the limit of ${limit}. Give a range alone, not inside a list.`,
  );
}

export function checkRowCount(points: number, links: number, maxRows: number): void {
  check(
    points * links,
    maxRows,
    'variables',
    (limit) =>
      `The sweep has ${formatCount(points * links)} rows (${formatCount(points)} points × ${formatCount(links)} links); the limit is ${limit}. Use fewer values, or split the sweep.`,
  );
}
