import { describe, expect, it } from 'vitest';
import { placeLayout } from '#drawing';
import { importIfc } from '#ifc';
import { resolveSpec } from '#sweep';
import {
  type ExportOptions,
  globalIdOf,
  randomBuilding,
  rectangular,
  round,
  smallBuilding,
  writeIfc,
} from '../../../e2e/support/ifc/index.js';
import { built, compared, imported, layoutOf, outline, tagsOf, tagsUnder, toGrille } from './compare.js';

const EXPORTS: Partial<ExportOptions>[] = [
  {},
  { ports: 'none' },
  { ports: 'unconnected' },
  { schema: 'IFC4', ports: 'nested', unit: 'ft', meshes: 'triangles', ducts: 'mesh' },
  { schema: 'IFC4', unit: 'mm', meshes: 'polygons', ducts: 'section', joints: 'flange' },
  { ports: 'none', unit: 'in', joints: 'flange' },
  { ports: 'none', joints: 'sleeve' },
  { ports: 'none', walls: 'sheet', ducts: 'mesh' },
  { ports: 'none', walls: 'surface' },
  { ports: 'none', unit: 'mm', language: 'zh', site: { at: [512_345, 5_812_345, 120], degrees: 33 } },
];
const CRUDE_EXPORTS: Partial<ExportOptions>[] = [
  { fittings: 'none' },
  { fittings: 'none', ports: 'unconnected' },
  { fittings: 'token' },
  { fittings: 'box' },
];

describe('a building, however it is exported', () => {
  it.each([...EXPORTS, ...CRUDE_EXPORTS])('has every grille in its place: %j', async (options) => {
    const { layouts, summary, truth, worstGrilleM } = await compared(smallBuilding(), options);
    expect(layouts.map(({ name }) => name)).toEqual(['Supply', 'Exhaust']);
    expect(summary).toEqual(truth);
    expect(worstGrilleM).toBeLessThan(0.005);
  });

  it.each(EXPORTS.map((options, index) => [index + 1, options] as const))(
    'is whole with random fittings: seed %i, %j',
    async (seed, options) => {
      const result = await compared(randomBuilding(seed), options);
      const { layouts, summary, truth, worstGrilleM } = result;
      expect(layouts).toHaveLength(1);
      expect(summary).toEqual(truth);
      expect(tagsUnder(result, 'meets nothing')).toEqual(['700001']);
      // A cross becomes two tees in a row, which moves one branch by a duct's width.
      expect(worstGrilleM).toBeLessThan(0.3);
    },
  );

  it("is written in the model's own units", async () => {
    const building = built((b) =>
      toGrille(b.run(rectangular(0.3048, 0.2032)).cap().duct(3.048).elbow('left')),
    );
    expect(outline((await imported(building, { unit: 'ft' })).layouts[0])).toBe(
      '{width: 12 in, height: 8 in, run: [{end: {gamma: closed}}, {duct: 10 ft}, {elbow: left}, {duct: 3.281 ft}, {grille: 05}]}',
    );
  });

  it.each(['up', 'down'] as const)(
    'has its level ducts upright after a riser that leads %s',
    async (heading) => {
      for (const side of ['left', 'right', 'up', 'down'] as const) {
        const building = built((b) =>
          toGrille(b.run(rectangular(0.4, 0.2), { heading }).duct(3).elbow(side)),
        );
        const layout = layoutOf((await imported(building)).layouts[0]);
        expect(layout.heading).toBe(heading);
        expect(placeLayout(layout).at(-1)?.inlet.up[2]).toBeCloseTo(1);
      }
    },
  );
});

describe('what a system holds', () => {
  it('leaves pipes out, and lists them', async () => {
    const building = smallBuilding();
    for (const schema of ['IFC2X3', 'IFC4'] as const)
      expect(tagsUnder(await imported(building, { schema }), 'Pipes')).toEqual(
        tagsOf(building, 'pipe', 'pipeFitting'),
      );
  });

  it('marks the loss of each piece of equipment as unknown, with its name and id', async () => {
    const building = smallBuilding();
    const result = await imported(building);
    const tags = tagsOf(building, 'fan', 'damper');
    const steps = placeLayout(layoutOf(result.layouts[0])).map(({ step }) => step);
    expect(steps.filter(({ kind }) => kind === 'obstacle')).toMatchObject([
      {
        is_loss_unknown: true,
        length_m: 0.5,
        label: `Fan: Fan:Standard:${tags[0]} (${globalIdOf(tags[0])})`,
      },
      { is_loss_unknown: true, length_m: 0.15, label: expect.stringMatching(/^Damper: /) },
    ]);
    expect(tagsUnder(result, 'yours to give')).toEqual(tags);
    expect(result.systems[0].notices.join()).toContain(globalIdOf(tags[0]));
  });

  it.each(['room', 'storey'] as const)(
    'names grilles after their rooms, when the %s holds them',
    async (terminalsIn) => {
      const { layouts } = await imported(smallBuilding(), { terminalsIn });
      expect(
        layouts.map((spec) =>
          outline(spec)
            .match(/(?<=grille: )[^}]+/g)
            ?.sort(),
        ),
      ).toEqual([
        ['101 Office', '102 Kitchen', '201 Bedroom', '202 Bathroom'],
        ['102 Kitchen', '202 Bathroom'],
      ]);
    },
  );

  it.each([
    ['Büro "A", 会议室', ['Büro "A", 会议室 (1)', 'Büro "A", 会议室 (2)']],
    ['$lab', ['terminal $lab (1)', 'terminal $lab (2)']],
    ['ap', ['ap (1)', 'ap (2)']],
  ])('tells apart two grilles in the room %s', async (name, expected) => {
    const building = built((b) => toGrille(b.run(round(0.2)).terminal()));
    building.rooms.push({ number: '', name, from: [-2, -2, 0], to: [3, 2, 3] });
    const { steps } = layoutOf((await imported(building)).layouts[0]);
    expect(steps.flatMap((step) => (step.kind === 'grille' ? step.name : []))).toEqual(expected);
  });
});

describe('a transmitter', () => {
  const file = writeIfc(smallBuilding());
  const haveOne = async (transmitter?: string) =>
    (await importIfc(file, { transmitter })).layouts.map((spec) => outline(spec).includes('transmitter'));

  it('is put only where it is asked for', async () => {
    expect(await haveOne()).toEqual([false, false]);
    expect(await haveOne('700033')).toEqual([false, true]);
    expect(await haveOne(globalIdOf('700001'))).toEqual([true, false]);
    await expect(haveOne('700002')).rejects.toThrow('No duct has the GlobalId or tag');
  });

  it('on the main duct makes each system a spec that can be run', async () => {
    const { layouts } = await importIfc(file, { transmitter: 'main' });
    expect(layouts.map((spec) => resolveSpec(spec).name)).toEqual(['Supply', 'Exhaust']);
    expect(outline(layouts[0])).toMatch(
      /^\{diameter: 250 mm, run: \[\{end: \{gamma: open\}\}, 0.5, \{transmitter: ap\}, 0.5, /,
    );
  });
});
