import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { placeLayout } from '#drawing';
import { PROBE_WALLS, solveNetwork } from '#network';
import { BANDS, layoutCaseAt, type LayoutSpec, resolveSpec } from '#sweep';
import { kindOfFile } from '../src/drop/file-kind.js';
import {
  geometryOf,
  layoutWith,
  type Probe,
  probesAt,
  type System,
  systemOf,
  uncutSpot,
} from '../src/import/choices.js';
import { describeDeadDucts, whySilent } from '../src/import/cutoffs.js';

const obstacle = (label: string, loss_db: unknown = 'unknown') => ({ obstacle: { loss_db, label } });
const imported = (layout: Record<string, unknown>) => systemOf({ name: 'supply', description: '', layout });
const WING = imported({
  diameter: '300 mm',
  run: [
    { end: 'closed' },
    { duct: { length: '4 m', label: 'Duct: main (a)' } },
    obstacle('Damper: one (b)'),
    {
      tee: {
        side: 'left',
        diameter: '150 mm',
        run: [{ duct: '2 m' }, obstacle('Damper: two (c)'), { grille: 'ap' }],
      },
    },
    obstacle('Filter: bag (d)'),
    { duct: '0.4571 m' },
    { end: 'open' },
  ],
});
const NO_LOSSES = new Map<string, number>();
const [ISM_915, ISM_2400] = BANDS;

describe('setting up an imported system', () => {
  it('cuts the duct at the probe, keeps its label, and takes no name twice', () => {
    const { run } = layoutWith(WING, { transmitter: { duct: 0, along_m: 1.3, wall: 'left' } }, NO_LOSSES);
    expect((run as object[]).slice(1, 4)).toEqual([
      { duct: { length: '1.3 m', label: 'Duct: main (a)' } },
      { transmitter: { name: 'ap-1', wall: 'left' } },
      { duct: { length: '2.7 m', label: 'Duct: main (a)' } },
    ]);
  });

  it('names each duct by its size and by what lies beyond it', () => {
    expect(WING.ductNames).toEqual([
      '1: 4 m of 300 mm round, to ap',
      '2: 2 m of 150 mm round, to ap',
      '3: 457 mm of 300 mm round',
    ]);
  });

  it('gives one loss to all of a kind, and leaves the others unknown', () => {
    expect([...WING.obstacles].map(([kind, { length }]) => [kind, length])).toEqual([
      ['Damper', 2],
      ['Filter', 1],
    ]);
    const losses = JSON.stringify(layoutWith(WING, {}, new Map([['Damper', 2.5]]))).match(/"loss_db":[^,]+/g);
    expect(losses).toEqual(['"loss_db":2.5', '"loss_db":2.5', '"loss_db":"unknown"']);
  });

  it('moves no duct wherever the probes stand, and traces a spot on a cut duct back to the whole one', () => {
    const probe = fc.tuple(fc.nat(2), fc.nat(100)).map(([duct, percent]) => ({
      duct,
      along_m: WING.ducts[duct].length_m * (percent / 100),
      wall: 'top' as const,
    }));
    const whole = placeLayout(geometryOf(WING.spec));
    const property = fc.property(probe, probe, (transmitter, receiver) => {
      const probes = { transmitter, receiver };
      const drawn = geometryOf({ layout: layoutWith(WING, probes, NO_LOSSES) });
      const placed = placeLayout(drawn);
      expect(placed.at(-1)?.inlet.centre[0]).toBeCloseTo(whole.at(-1)?.inlet.centre[0] as number, 6);
      for (const kind of ['transmitter', 'receiver'] as const) {
        const { previous } = placed.find(({ step }) => step.kind === kind) as (typeof placed)[0];
        const spot = uncutSpot(WING, probes, drawn, { place: previous?.step.place as string, share: 1 });
        expect(spot).toEqual({ duct: probes[kind].duct, along_m: expect.closeTo(probes[kind].along_m, 12) });
      }
    });
    fc.assert(property, { seed: 12 });
  });

  const capped = (diameter: string, duct: unknown) =>
    imported({
      diameter,
      run: [
        { end: 'closed' },
        { duct },
        { obstacle: { loss_db: 3, reflects: 1 } },
        { duct: 1 },
        { grille: 'hall' },
      ],
    });
  const standing = (system: System, probe: Partial<Probe>, band = ISM_2400) =>
    probesAt(system, { transmitter: { duct: 0, along_m: 0, wall: 'top', ...probe } }, band);

  it.each([
    ['300 mm', '2.004 m'],
    ['12 in', '6.543 ft'],
  ])('keeps a click, but no typed distance, clear of close_fittings in a duct of %s', (diameter, length) => {
    const system = capped(diameter, length);
    for (const band of [ISM_915, ISM_2400])
      for (const along_m of [0.001, system.ducts[0].length_m - 0.001])
        for (const isClicked of [true, false]) {
          const layout = layoutWith(system, standing(system, { along_m, isClicked }, band), NO_LOSSES);
          const solved = layoutCaseAt(resolveSpec({ layout, grid: { band: band.name } }) as LayoutSpec, 0);
          const [{ warnings }] = solveNetwork(solved.layout, solved.point, solved.options);
          expect(warnings.includes('close_fittings')).toBe(!isClicked);
        }
  });

  it('moves a click no further than it must, and to the middle of a short duct', () => {
    const along = (length: string, along_m: number) =>
      standing(capped('300 mm', length), { along_m, isClicked: true }).transmitter?.along_m;
    expect([along('2 m', 0), along('2 m', 0.503), along('2 m', 2), along('0.2 m', 0)]).toEqual(
      [0.12, 0.5, 1.88, 0.1].map((along_m) => expect.closeTo(along_m, 9)),
    );
  });

  it('names and cuts the ducts of a spec in feet in its own units', () => {
    const system = capped('9.84 in', '6.543 ft');
    expect(system.ductNames[0]).toBe('1: 6.54 ft of 9.84 in round, to hall');
    const { run } = layoutWith(system, standing(system, { along_m: 0.5, isClicked: true }), NO_LOSSES);
    expect((run as object[]).slice(1, 4)).toEqual([
      { duct: { length: '1.6 ft' } },
      { transmitter: 'ap' },
      { duct: { length: '4.943 ft' } },
    ]);
  });

  it('gives the flexible ducts their loss, on both sides of a probe, and no other duct', () => {
    const system = capped('300 mm', { length: '2 m', label: 'Flexible duct: hose (a)' });
    const layout = layoutWith(system, standing(system, { along_m: 1 }), new Map([['Flexible duct', 1.5]]));
    const ducts = geometryOf({ layout }).steps.filter((step) => step.kind === 'duct');
    expect(ducts.map(({ loss_db_per_m }) => loss_db_per_m)).toEqual([1.5, 1.5, 0]);
  });

  it('says that a probe is silent just where the solver finds no signal', () => {
    const sizes = [
      { diameter: 0.15 },
      { diameter: 0.25 },
      { width: 0.25, height: 0.12 },
      { width: 0.12, height: 0.25 },
    ];
    const verdicts = sizes.flatMap((size) =>
      PROBE_WALLS.map((wall) => {
        const system = imported({ ...size, run: [{ end: 'open' }, { duct: 3 }, { grille: 'hall' }] });
        const layout = layoutWith(system, { transmitter: { duct: 0, along_m: 1, wall } }, NO_LOSSES);
        const solved = layoutCaseAt(resolveSpec({ layout, grid: { band: ISM_915.name } }) as LayoutSpec, 0);
        const [{ status }] = solveNetwork(solved.layout, solved.point, solved.options);
        const isSilent = whySilent(system.ducts[0].section, wall, ISM_915) !== undefined;
        expect(status).toBe(isSilent ? 'no_signal' : 'ok');
        return isSilent;
      }),
    );
    expect(verdicts.filter(Boolean)).toHaveLength(8);
  });

  it('counts the ducts that a band cannot pass', () => {
    expect(describeDeadDucts(WING.ducts, ISM_915)).toMatch(/^1 of the 3 ducts is too small/);
    expect(describeDeadDucts(WING.ducts, ISM_2400)).toBeUndefined();
  });
});

describe('the kind of a dropped file', () => {
  it.each([
    ['Tower.IFC', '', 'model'],
    ['tower.ifczip', 'PK', 'model'],
    ['download', '\ufeffISO-10303-21;\nHEADER;', 'model'],
    ['floor.yml', 'name: floor', 'spec'],
    ['ducts.xlsx', 'PK', 'spec'],
    ['runs.csv', 'Mark,Length,Band (MHz)\nA,3 m,915', 'spec'],
    ['trace.csv', '! Cable length 2 m\nFreq(Hz),S21(DB),S21(DEG)', 'measurement'],
    ['trace.csv', '2.4e9,-0.1,0.2\n2.5e9,0.1,0.3', 'measurement'],
    ['duct.s2p', '', 'measurement'],
  ])('takes %s that starts %j for a %s, in UTF-8 or UTF-16', (name, head, kind) => {
    for (const encoding of ['utf8', 'utf16le'] as const)
      expect(kindOfFile(name, Buffer.from(head, encoding))).toBe(kind);
  });

  it('says what to do with any other', () => {
    expect(() => kindOfFile('tower.rvt', Buffer.from(''))).toThrow(/Export the model as an \.ifc file/);
    expect(() => kindOfFile('plan.pdf', Buffer.from('%PDF'))).toThrow(/no place for plan\.pdf/);
  });
});
