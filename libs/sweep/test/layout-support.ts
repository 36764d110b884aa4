import { InputError, type InputIssue, parseDocument } from '#input';
import { type LayoutSpec, resolveSpec } from '#sweep';

export const resolveLayout = (spec: object | string): LayoutSpec =>
  (typeof spec === 'string'
    ? resolveSpec(parseDocument(spec), { source: spec })
    : resolveSpec(spec)) as LayoutSpec;

/** A transmitter, the steps, and a receiver. */
export const layoutWith = (...steps: unknown[]): object => ({
  diameter: '12 in',
  run: [
    { end: 'closed' },
    { duct: 1 },
    { transmitter: 'ap' },
    ...steps,
    { duct: 2 },
    { receiver: 'rx' },
    { duct: 1 },
    { end: 'open' },
  ],
});

export function issuesOf(read: () => unknown): InputIssue[] {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.issues;
    throw error;
  }
  return [];
}

export const FLOOR = `name: floor-2
layout:
  diameter: 12 in
  run:
    - end: closed
    - duct: 1 m
    - transmitter: ap
    - duct: $setback
    - tee:
        side: left
        diameter: $branch
        run: [{ duct: 4 m }, { receiver: office-1 }, { duct: 0.5 m }, { end: open }]
    - duct: 6 m
    - elbow: { turn: right, radius: 12 in }
    - reducer: { diameter: 8 in, length: 0.2 m }
    - duct: 9 m
    - grille: office-2
variables:
  setback: { from: 1 m, to: 10 m, count: 10 }
  branch: [6 in, 8 in]
grid:
  band: [ism-915, ism-2400]
`;
