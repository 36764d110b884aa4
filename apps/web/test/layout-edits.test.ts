import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edited } from '../src/editor/draft/draft.js';
import { readSpec, valueAt } from '../src/editor/draft/spec-text.js';
import { appending, inserting, moving, removing, type RunEdit } from '../src/editor/layout/run-edits.js';
import { type Kind, KINDS } from '../src/editor/layout/step-kinds.js';
import {
  removing as removingVariable,
  renaming,
  variablesOf,
  withoutOrphans,
} from '../src/editor/layout/variables.js';
import {
  entryEdit,
  freshStep,
  runAt,
  stepPlaceOf,
  stepsIn,
  type WrittenRun,
} from '../src/editor/layout/written-steps.js';

const LAYOUT = `# The second floor.
layout:
  diameter: 12 in
  run:
    - end: closed
    # By the lift.
    - transmitter: ap # on top
    - Duct: $setback
    - tee:
        side: left # towards the street
        run: [{ duct: $setback }, { grille: room-1 }]
    - grille: room-2
variables:
  setback: [1 m, 2 m] # unsure
together: [setback, band]
`;
const spec = readSpec(LAYOUT);
const trunk = runAt(spec);
const [branch] = trunk.steps[3].branches;
const after = ({ edit }: RunEdit): string => edited(LAYOUT, [edit]);

describe('changing the steps of a layout', () => {
  it('moves a step with the comments above and beside it', () => {
    const lines = '    # By the lift.\n    - transmitter: ap # on top\n';
    expect(after(moving(trunk, 1, 2))).toBe(
      LAYOUT.replace(lines, '').replace('    - tee:', `${lines}    - tee:`),
    );
  });

  it('keeps the comment above a removed step', () => {
    expect(after(removing(trunk, 1))).toBe(LAYOUT.replace('    - transmitter: ap # on top\n', ''));
  });

  it('drops a variable with its last use, and what depended on it', () => {
    const once = after(removing(trunk, 2));
    expect(withoutOrphans(LAYOUT, once)).toBe(once);
    const before = `${once.replace('variables:', '$&\n  spare: 1')}samples: 8\n`.replace(
      '[1 m, 2 m]',
      '2 m ± 1 m',
    );
    const left = readSpec(
      withoutOrphans(before, edited(before, [removing(runAt(readSpec(before)), 2).edit])),
    );
    expect(left).toEqual({ layout: expect.anything(), variables: { spare: 1 } });
  });

  it('adds a step before the ending, and an ending in place of the old one', () => {
    const add = (kind: Kind): string => after(appending(trunk, kind, freshStep(spec, kind)));
    expect(add('duct')).toBe(LAYOUT.replace('    - grille: room-2', '    - duct: 2 m\n$&'));
    expect(add('grille')).toBe(LAYOUT.replace('room-2', 'room-3'));
  });

  it('gives a branch in brackets a line for each step when it grows', () => {
    expect(after(inserting(branch, 1, { elbow: { turn: 'up' } }))).toContain(
      '        run:\n          - duct: $setback\n          - elbow: { turn: up }\n          - grille: room-1\n',
    );
  });

  it.each([
    [2, 'length', '3 m', 'Duct: $setback', 'Duct: 3 m'],
    [1, 'wall', 'left', 'transmitter: ap', 'transmitter: { name: ap, wall: left }'],
    [1, 'wall', undefined, '', ''],
    [3, 'diameter', '8 in', '        run: [', '        diameter: 8 in\n        run: ['],
  ])('sets step %i’s %s to %j and leaves the other text alone', (index, key, value, before, written) => {
    expect(edited(LAYOUT, [entryEdit(trunk.steps[index], key, value)])).toBe(LAYOUT.replace(before, written));
  });

  it('changes a step that others repeat by an alias, and only that step', () => {
    const text = LAYOUT.replace('Duct: $setback', '&gap { duct: 1 m }').replace('{ duct: $setback }', '*gap');
    const step = runAt(readSpec(text)).steps[2];
    expect(edited(text, [entryEdit(step, 'length', '2 m')])).toBe(
      text.replace('1 m }', '2 m }').replace('*gap', '{ duct: 1 m }'),
    );
  });

  it('keeps every comment, and the order asked for, through any additions and moves', () => {
    const runsIn = (run: WrittenRun): WrittenRun[] => [run, ...stepsIn(run).flatMap((step) => step.branches)];
    const change = fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.option(fc.constantFrom(...KINDS), { freq: 2 }));
    const property = fc.property(fc.array(change, { maxLength: 8 }), (changes) => {
      let text = LAYOUT;
      for (const [which, first, second, kind] of changes) {
        const old = readSpec(text);
        const runs = runsIn(runAt(old));
        const run = runs[which % runs.length];
        const [from, to] = [first % run.steps.length, second % run.steps.length];
        const step = kind ? freshStep(old, kind) : (valueAt(old, run.steps[from].path) as object);
        text = edited(text, [(kind ? inserting(run, to, step) : moving(run, from, to)).edit]);
        expect(valueAt(readSpec(text), [...run.path, 'run', to])).toEqual(step);
      }
      for (const line of ['    # By the lift.\n    - transmitter: ap # on top', 'left # towards the street'])
        expect(text).toContain(line);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it.each([
    ['layout.run[3].tee.run[0].duct', 'layout.run[3].tee.run[0]'],
    ['layout.run[3].tee.run', 'layout.run[3]'],
    ['layout.diameter', 'layout'],
    ['variables.setback', undefined],
  ])('shows an issue of %s at %s', (field, place) => {
    expect(stepPlaceOf({ field, message: '' })).toBe(place);
  });
});

describe('a layout’s variables', () => {
  it('lists one that a step uses before it has values', () => {
    expect(variablesOf(readSpec(LAYOUT.replace('12 in', '$size')))).toEqual(['size', 'setback']);
  });

  it('renames one wherever it is used', () => {
    expect(edited(LAYOUT, renaming(spec, 'setback', 'gap'))).toBe(LAYOUT.replaceAll('setback', 'gap'));
  });

  it('leaves its first value in the steps when one is removed', () => {
    const text = edited(LAYOUT, removingVariable(spec, 'setback'));
    expect(text).toContain('- Duct: 1 m\n');
    expect(text).toContain('[{ duct: 1 m }, ');
    expect(text).not.toContain('setback');
  });
});
