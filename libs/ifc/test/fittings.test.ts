import { describe, expect, it } from 'vitest';
import { type Building, flatOval, rectangular, round, type Run } from '../../../e2e/support/ifc/index.js';
import { built, compared, outline, tagsOf, tagsUnder, toGrille } from './compare.js';

const ROUND = round(0.2);
const FLAT = rectangular(0.4, 0.2);

const from = (building: Building, section = ROUND): Run => building.run(section).duct(1);

/** Each with the steps after its open start. A fitting's stubs of 25 mm count to the ducts beside it. */
const EXACT: [string, (building: Building) => unknown, string][] = [
  [
    'elbows of any radius, and a mitre',
    (b) => toGrille(from(b, FLAT).elbow('right', { radiusM: 0.6 }).duct(1).elbow('left').duct(1).mitre('up')),
    '1, {elbow: {turn: right, radius: 600 mm}}, 1, {elbow: left}, 1.025, {elbow: {turn: up, radius: 0}}, 1.025, {grille: 08}',
  ],
  [
    'shallow and segmented elbows, with no duct between them',
    (b) => toGrille(from(b).elbow('left', { degrees: 5 }).elbow('right', { radiusM: 0.3, joints: 4 })),
    '1, {elbow: {turn: left, angle: 5}}, {elbow: {turn: right, radius: 300 mm}}, 1, {grille: 05}',
  ],
  [
    'an elbow whose flat side looks oval',
    (b) => toGrille(from(b, rectangular(0.4, 0.25)).elbow('up', { degrees: 60, radiusM: 0.5 })),
    '1, {elbow: {turn: up, angle: 60, radius: 500 mm}}, 1, {grille: 04}',
  ],
  [
    'ducts that are shorter than wide, between reducers',
    (b) => toGrille(from(b, rectangular(0.8, 0.5)).reducer(FLAT).duct(0.03).reducer(ROUND, { lengthM: 0.3 })),
    '1, {reducer: {width: 400 mm, height: 200 mm, length: 0.2 m}}, 0.03, {reducer: {diameter: 200 mm, length: 0.3 m}}, 1, {grille: 06}',
  ],
  [
    'a tee',
    (b) => toGrille(from(b).tee({ side: 'down', section: round(0.16), walk: toGrille })),
    '1.045, {tee: {side: down, diameter: 160 mm, run: [1.025, {grille: 04}]}}, 1.045, {grille: 06}',
  ],
  [
    'a wye',
    (b) => toGrille(from(b).tee({ side: 'left', degrees: 45, walk: toGrille })),
    '1.125, {tee: {side: left, angle: 45, run: [1.025, {grille: 04}]}}, 1.025, {grille: 06}',
  ],
  [
    'a split',
    (b) =>
      from(b, FLAT).split(
        { side: 'left', section: rectangular(0.3, 0.2), walk: toGrille },
        { section: ROUND, walk: toGrille },
      ),
    '1.075, {split: {left: {width: 300 mm, height: 200 mm, run: [1.025, {grille: 04}]}, right: {diameter: 200 mm, run: [1.025, {grille: 06}]}}}',
  ],
  [
    'a tap, and a cap',
    (b) => b.run(FLAT).duct(4).tap(1, { side: 'left', section: ROUND, walk: toGrille }).cap(),
    '0.9, {tee: {side: left, diameter: 200 mm, run: [1.1, {grille: 04}]}}, 2.9, {end: {gamma: closed}}',
  ],
  [
    'a branch in the very middle of a wall',
    (b) =>
      b
        .run(FLAT)
        .duct(6)
        .stubIn(3, { side: 'left', section: rectangular(0.2, 0.15), walk: toGrille })
        .cap(),
    '2.9, {tee: {side: left, width: 200 mm, height: 150 mm, run: [1, {grille: 03}]}}, 2.9, {end: {gamma: closed}}',
  ],
  [
    'an air handler in sections',
    (b) => toGrille(from(b, FLAT).equipment('filter').equipment('coil').equipment('fan')),
    `1, ${'{obstacle: {loss_db: unknown, length: 0.4 m}}, '.repeat(3)}1, {grille: 06}`,
  ],
  [
    'a flexible duct',
    (b) => from(b).flexible('down', { radiusM: 0.2 }).terminal(),
    '1, {duct: {length: 0.3 m}}, {elbow: {turn: down}}, {duct: {length: 0.1 m}}, {grille: 03}',
  ],
];

/** Each with the words of its notice, and the family of the elements that this must list. */
const APPROXIMATE: [string, (building: Building) => unknown, string, string][] = [
  ['a flat-oval duct', (b) => from(b, flatOval(0.5, 0.2)).terminal(), 'Flat-oval', 'duct'],
  [
    'an eccentric reducer',
    (b) => toGrille(from(b).reducer(round(0.1), { upM: 0.05 })),
    'off the axis',
    'reducer',
  ],
  [
    'a Y',
    (b) => from(b).split({ side: 'left', degrees: 45, walk: toGrille }, { walk: toGrille }),
    'no step of their own',
    'junction',
  ],
  [
    'a cross',
    (b) => toGrille(from(b).tee({ side: 'left', walk: toGrille }, { side: 'right', walk: toGrille })),
    'no step of their own',
    'junction',
  ],
  [
    'a plenum',
    (b) =>
      from(b).box('junction', 0.6, [
        { face: 'ahead', walk: toGrille },
        { face: 'down', walk: toGrille },
      ]),
    'made to fit',
    'junction',
  ],
  ['a tilted elbow', (b) => toGrille(from(b).elbow(30)), 'turn between', 'elbow'],
  [
    'a terminal in a wall',
    (b) => b.run(FLAT).duct(6).wallTerminal(3, 'down', ROUND).cap(),
    'on the wall',
    'terminal',
  ],
  ['a flexible duct', (b) => from(b).flexible('left').terminal(), 'Flexible', 'flexible'],
];

describe.each(['attached', 'none'] as const)('with ports %s', (ports) => {
  it.each(EXACT)('reads %s', async (_, lay, steps) => {
    const { layouts, notices } = await compared(built(lay), { ports });
    expect(layouts.map((spec) => /open\}\}, (.*)\]\}$/.exec(outline(spec))?.[1])).toEqual([steps]);
    expect(
      notices.filter((notice) => !/meets nothing|where they meet|yours to give|Flexible/.test(notice)),
    ).toEqual([]);
  });

  it.each(APPROXIMATE)('approximates %s, and says so', async (_, lay, words, family) => {
    const building = built(lay);
    const result = await compared(building, { ports });
    expect(result.layouts).toHaveLength(1);
    expect(result.summary).toEqual(result.truth);
    expect(result.worstGrilleM).toBeLessThan(0.15);
    expect(tagsUnder(result, words)).toEqual(tagsOf(building, family));
  });

  it('keeps the area and the proportions of a flat oval', async () => {
    const { layouts } = await compared(
      built((b) => from(b, flatOval(0.5, 0.2))),
      { ports },
    );
    const [widthMm, heightMm] = ['width', 'height'].map((key) =>
      parseFloat(layouts[0].layout[key] as string),
    );
    expect(widthMm / heightMm).toBeCloseTo(2.5, 2);
    expect((widthMm * heightMm) / (300 * 200 + Math.PI * 100 ** 2)).toBeCloseTo(1, 1);
  });

  it('finds the openings of fittings that meet nothing', async () => {
    const building = built((b) =>
      from(b, FLAT)
        .tee({ side: 'left', walk: () => {} })
        .duct(1)
        .elbow('right'),
    );
    const result = await compared(building, { ports });
    expect(outline(result.layouts[0])).toContain(
      '{tee: {side: left, run: [0.025, {end: {gamma: open}}]}}, 1.025, {elbow: right}, {end: {gamma: open}}]',
    );
    expect(tagsUnder(result, 'meets nothing')).toEqual(['700001', '700002', '700004']);
  });

  it('puts a mitre where two ducts share a corner', async () => {
    const result = await compared(
      built((b) => toGrille(b.run(ROUND).duct(2).corner('left'))),
      { ports },
    );
    expect(outline(result.layouts[0])).toContain('1.9, {elbow: {turn: left, radius: 0}}, 0.9, {grille: 03}');
    expect(tagsUnder(result, 'no elbow')).toEqual(['700002']);
  });

  it('closes a ring with a join', async () => {
    const building = built((b) => {
      const run = b.run(ROUND).duct(2).tee({ side: 'right', walk: toGrille });
      run.elbow('left').duct(2).elbow('left').duct(2.25).elbow('left').duct(2).elbow('left').join();
    });
    const result = await compared(building, { ports });
    expect(outline(result.layouts[0]).match(/join: \{name: ring 1\}/g)).toHaveLength(2);
    expect(result.summary).toEqual(result.truth);
    expect(tagsUnder(result, 'meets nothing')).toEqual([]);
  });

  it("keeps an air handler's two streams apart", async () => {
    const building = built((b) =>
      from(b, FLAT).box('airHandler', 1.6, [
        { face: 'ahead', walk: toGrille },
        { face: 'ahead', upM: 0.5, walk: toGrille },
        { face: 'behind', upM: 0.5, walk: toGrille },
      ]),
    );
    const result = await compared(building, { ports });
    expect(result.systems.map(({ ducts, terminals }) => [ducts, terminals]).sort()).toEqual([
      [2, 1],
      [2, 2],
    ]);
    expect(tagsUnder(result, 'inside of these units')).toEqual(['700002', '700002']);
  });
});
