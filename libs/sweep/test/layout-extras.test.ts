// What a layout takes so that it can stand for a building's model.
import { describe, expect, it } from 'vitest';
import { type Step, walk } from '#network';
import {
  layoutCaseAt,
  layoutNotices,
  type LayoutSpec,
  planSweep,
  readNetworkRequest,
  resolveDraftSpec,
  STEP_FORMS,
} from '#sweep';
import { FLOOR, issuesOf, layoutWith, resolveLayout } from './layout-support.js';

const leaf = (name: string) => [{ duct: 1 }, { grille: name }];

/** A step of each kind. Every one has `all`, and every fitting has `fittings` too. */
function everyStep(all = {}, fittings = {}): object {
  const fitting = { ...all, ...fittings };
  const arm = { run: [{ duct: 1 }, { join: { name: 'ring', ...all } }] };
  return {
    diameter: 0.1,
    run: [
      { end: { gamma: 'closed', ...all } },
      { duct: { length: 1, ...all } },
      { transmitter: { name: 'ap', ...all } },
      { obstacle: { loss_db: 2, ...all } },
      { elbow: { turn: 'left', ...fitting } },
      { tee: { side: 'up', run: [{ duct: 1 }, { grille: { name: 'hall', ...all } }], ...fitting } },
      { reducer: { diameter: 0.09, ...fitting } },
      { receiver: { name: 'rx', ...all } },
      { split: { left: arm, right: arm, ...fitting } },
    ],
  };
}

function stepsOf(spec: LayoutSpec, point = 0): Step[] {
  const steps: Step[] = [];
  walk(layoutCaseAt(spec, point).layout, (step) => steps.push(step));
  return steps;
}

function rowsOf(spec: object): Record<string, unknown>[] {
  const plan = planSweep(resolveLayout(spec));
  return plan.createSolver()(plan.pointsIn(0, plan.totalPoints));
}

describe('labels, rolls and a heading', () => {
  const marked = { ...everyStep({ label: 'SA-1' }, { roll: '-30°' }), heading: 'Up' };

  it('reach every step that takes them', () => {
    const spec = JSON.parse(JSON.stringify(resolveLayout({ layout: marked })));
    const kindsWith = (wanted: (step: Step) => boolean) =>
      new Set(stepsOf(spec).flatMap((step) => (wanted(step) ? step.kind : [])));
    expect(kindsWith(({ label }) => label === 'SA-1')).toEqual(new Set(Object.keys(STEP_FORMS)));
    expect(kindsWith((step) => 'roll_deg' in step && step.roll_deg === -30)).toEqual(
      new Set(['elbow', 'tee', 'reducer', 'split']),
    );
    expect(layoutCaseAt(spec, 0).layout.heading).toBe('up');
  });

  it('change no result', () => {
    const rows = rowsOf({ layout: marked });
    expect(rows.map(({ status }) => status)).toEqual(['ok', 'ok']);
    expect(rows).toEqual(rowsOf({ layout: everyStep() }));
  });

  it('leave no trace in a spec that has none, so that it is stored as in earlier releases', () => {
    for (const spec of [resolveLayout(FLOOR), resolveLayout({ layout: everyStep() })])
      expect(JSON.stringify([spec.layout, layoutCaseAt(spec, 0)])).not.toMatch(/label|roll|heading|unknown/);
    expect(stepsOf(resolveLayout({ layout: everyStep() }))[3]).not.toHaveProperty('length_m');
  });

  it.each([
    ['$5', '$5'],
    [104, '104'],
    ['two\n  lines', 'two lines'],
  ])('take the label %j as text', (label, expected) => {
    const { layout } = readNetworkRequest({ layout: layoutWith({ duct: { length: 1, label } }) });
    expect(layout.steps[3].label).toBe(expected);
  });

  it.each<[string, object, RegExp]>([
    ['layout.run[3].elbow.roll', layoutWith({ elbow: { turn: 'up', roll: 60 } }), /45/],
    ['layout.run[3].duct.label', layoutWith({ duct: { length: 1, label: 'x'.repeat(1001) } }), /1,?000/],
    ['layout.run[3].obstacle.length', layoutWith({ obstacle: { loss_db: 1, length: -1 } }), /-1/],
    ['layout.heading', { ...layoutWith(), heading: 'north' }, /level/],
    ['layout.run[3].tee', layoutWith({ tee: { side: 'up', heading: 'up', run: leaf('a') } }), /heading/],
  ])('are checked at %s', (field, layout, message) => {
    expect(issuesOf(() => resolveLayout({ layout }))).toMatchObject([
      { field: expect.stringContaining(field), message: expect.stringMatching(message) },
    ]);
  });
});

describe('an unknown loss', () => {
  const specWith = (loss_db: unknown, variables = {}) => ({
    layout: layoutWith({ obstacle: { loss_db } }),
    variables,
  });

  it('computes as 0 dB, but is told from a loss of 0 dB', () => {
    expect(rowsOf(specWith('unknown'))).toEqual(rowsOf(specWith(0)));
    const [unknown, none] = ['Unknown', 0].map((loss) => resolveLayout(specWith(loss)));
    expect(stepsOf(unknown)[3]).toMatchObject({ loss_db: 0, is_loss_unknown: true });
    expect(stepsOf(none)[3]).not.toHaveProperty('is_loss_unknown');
    expect(layoutNotices(none)).toEqual([]);
  });

  it('gets one notice, which counts them and says where the first is', () => {
    const layout = layoutWith({ obstacle: 3 }, { obstacle: 'unknown' }, { obstacle: 'unknown' });
    expect(layoutNotices(resolveLayout({ layout }))).toEqual([
      expect.stringMatching(/^2 obstacles have no loss given.*too high\. The first is at layout\.run\[4\]/),
    ]);
  });

  it("is marked as a variable's only value, and is plain 0 among numbers", () => {
    const alone = resolveLayout(specWith('$damper', { damper: 'unknown' }));
    expect(layoutNotices(alone)).toEqual([expect.stringMatching(/^1 obstacle has no loss given/)]);
    expect(stepsOf(alone)[3]).toMatchObject({ loss_db: 0, is_loss_unknown: true });
    const among = resolveLayout(specWith('$damper', { damper: ['unknown', 3] }));
    expect([0, 1].map((point) => stepsOf(among, point)[3])).toMatchObject([{ loss_db: 0 }, { loss_db: 3 }]);
  });
});

describe('a draft', () => {
  const bare = { layout: { diameter: 0.2, run: [{ end: 'open' }, { duct: 2 }, { end: 'open' }] } };

  it('may lack the transmitter and the receiver that a spec must have', () => {
    expect(stepsOf(resolveDraftSpec(bare) as LayoutSpec)).toHaveLength(3);
    expect(() => resolveLayout(bare)).toThrow(/no transmitter[^]*no receiver/);
  });

  it('is otherwise read and checked as a spec is', () => {
    expect(resolveDraftSpec({ layout: everyStep() })).toEqual(resolveLayout({ layout: everyStep() }));
    expect(() => resolveDraftSpec({ layout: { diameter: 0.2, run: bare.layout.run.slice(0, 2) } })).toThrow(
      /has no end/,
    );
  });
});
