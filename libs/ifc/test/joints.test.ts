import { describe, expect, it } from 'vitest';
import { rectangular, round, smallBuilding } from '../../../e2e/support/ifc/index.js';
import { built, imported, outline, tagsUnder, toGrille } from './compare.js';

const ROUND = round(0.2);
const FLAT = rectangular(0.4, 0.2);

describe('pieces that no ports connect', () => {
  it('are each listed, and those that ports connect are not', async () => {
    const building = smallBuilding();
    const tags = building.parts.filter(({ family }) => !family.startsWith('pipe')).map(({ tag }) => tag);
    for (const ports of ['none', 'unconnected'] as const)
      expect(tagsUnder(await imported(building, { ports }), 'where they meet')).toEqual(tags);
    expect(tagsUnder(await imported(building), 'where they meet')).toEqual([]);
  });

  it('are joined across 2 cm, but not across 10', async () => {
    const result = await imported(built((b) => b.run(ROUND).duct(2).gap(0.02).duct(2).gap(0.1).duct(1)));
    expect(result.systems.map(({ ducts }) => ducts)).toEqual([2, 1]);
    expect(tagsUnder(result, 'where they meet')).toEqual(['700001', '700002']);
  });

  it('stay apart where they only lie on one another', async () => {
    const building = built((b) => {
      for (const zM of [2.8, 3.02])
        toGrille(
          b
            .run(FLAT, { at: [0, 0, zM] })
            .duct(1)
            .elbow('left')
            .mitre('right')
            .reducer(rectangular(0.3, 0.2)),
        );
    });
    const [lower, upper, ...rest] = (await imported(building, { ports: 'none' })).layouts.map(outline);
    expect(upper.replace(/grille: \d+/, '')).toBe(lower.replace(/grille: \d+/, ''));
    expect(lower).not.toMatch(/tee|split/);
    expect(rest).toEqual([]);
  });

  it('stay apart where two caps touch', async () => {
    const building = built((b) => {
      b.run(FLAT).duct(1).cap();
      toGrille(b.run(FLAT, { at: [1.06, 0, 2.8] }).cap());
    });
    const { layouts } = await imported(building, { ports: 'none' });
    expect(layouts.map((spec) => outline(spec).includes('closed'))).toEqual([true, true]);
  });

  it('take a damper that is drawn around a duct as an obstacle in it', async () => {
    const building = built((b) => {
      b.run(FLAT).duct(6).terminal();
      b.run(FLAT, { at: [1.9, 0, 2.8] }).equipment('damper', 0.2);
    });
    expect(outline((await imported(building)).layouts[0])).toContain(
      '2, {obstacle: {loss_db: unknown}}, 4, {grille: 02}',
    );
  });
});

describe('what is left out', () => {
  it('is a duct pasted onto another', async () => {
    const building = built((b) => [toGrille(b.run(ROUND)), b.run(ROUND).duct(1)]);
    const result = await imported(building);
    expect(result.summary).toEqual({ ducts: 1, duct_length_m: 1, fittings: 0, terminals: 1 });
    expect(tagsUnder(result, 'exactly on another')).toEqual(['700003']);
  });

  it('is whatever meets no duct', async () => {
    const building = built((b) =>
      b.run(ROUND).duct(2).gap(1).elbow('left').gap(1).equipment('coil').gap(1).terminal(),
    );
    expect(tagsUnder(await imported(building), 'joined to no duct')).toEqual(['700002', '700003', '700004']);
  });
});

it('says so when nothing shows which way a stubby duct runs', async () => {
  const result = await imported(built((b) => b.run(FLAT).duct(0.3)));
  expect(tagsUnder(result, 'which sides')).toEqual(['700001']);
});
