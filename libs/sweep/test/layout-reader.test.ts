import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LimitError } from '#input';
import { linksOf, type Step, walk } from '#network';
import {
  LAYOUT_LIMITS,
  layoutCaseAt,
  layoutColumns,
  planSweep,
  readNetworkRequest,
  resolveSpec,
} from '#sweep';
import { FLOOR, issuesOf, layoutWith, resolveLayout } from './layout-support.js';

const round = (diameter_m: number) => ({ diameter_m, width_m: null, height_m: null });
const stepOf = (step: unknown, point = {}): Step =>
  readNetworkRequest({ layout: layoutWith(step), point }).layout.steps[3];
const leaf = (name: string) => [{ duct: 1 }, { grille: name }];

describe('steps', () => {
  it.each<[unknown, object]>([
    [{ duct: '10 ft' }, { length_m: 3.048, conductivity_s_per_m: null, loss_db_per_m: 0 }],
    [
      { Duct: { Length: 2, conductivity: '5 MS/m', loss_db_per_m: '0,5 dB/m' } },
      { length_m: 2, conductivity_s_per_m: 5e6, loss_db_per_m: 0.5 },
    ],
    [{ elbow: 'Left' }, { turn: 'left', angle_deg: 90, radius_m: 0.3048 }],
    [{ elbow: { turn: 'up', angle: '45°', radius: 0 } }, { turn: 'up', angle_deg: 45, radius_m: 0 }],
    [
      { tee: { side: 'down', angle: '45 deg', run: leaf('a') } },
      { side: 'down', angle_deg: 45, branch: { section: round(0.3048) } },
    ],
    [
      { reducer: { width: '30 cm', height: 0.2, length: 0.1 } },
      { section: { diameter_m: null, width_m: 0.3, height_m: 0.2 }, length_m: 0.1 },
    ],
    [{ obstacle: '3 dB' }, { loss_db: 3, reflects: 0 }],
    [{ obstacle: { loss_db: 3, reflects: '50%' } }, { reflects: 0.5 }],
    [{ reducer: '10 in' }, { section: round(0.254), length_m: 0 }],
    [{ obstacle: { loss_db: '3 dB', reflects: 0.25 } }, { loss_db: 3, reflects: 0.25 }],
    [{ obstacle: { loss_db: 3 } }, { loss_db: 3, reflects: 0 }],
    [{ receiver: 101 }, { name: '101', wall: 'top', probe: {} }],
    [
      { transmitter: { name: 'b', wall: 'left', probe_length: '3 cm', port_impedance: 75 } },
      { wall: 'left', probe: { probe_length_m: 0.03, port_impedance_ohm: 75 } },
    ],
    [
      { receiver: { name: 'b', probe_length: 'quarter-wave' } },
      { probe: { probe_length_m: expect.closeTo(0.03059, 5) } },
    ],
  ])('reads %j', (step, expected) => {
    expect(stepOf(step)).toMatchObject({ place: 'layout.run[3]', ...expected });
  });

  it('gives every step its place, and carries a size until a reducer', () => {
    const split = {
      split: {
        down: { diameter: 0.2, run: [{ join: 'ring' }] },
        up: { run: [{ elbow: 'up' }, { grille: 'g' }] },
      },
    };
    const run = [
      { join: 'ring' },
      { transmitter: 'ap' },
      { elbow: 'left' },
      { reducer: { width: 0.3, height: 0.2 } },
      split,
    ];
    const seen: string[] = [];
    walk(
      readNetworkRequest({ layout: { width: 0.4, height: 0.25, run } }).layout,
      (step, { diameter_m, width_m }) =>
        seen.push(
          `${step.place} ${diameter_m ?? width_m}${step.kind === 'elbow' ? ` r ${step.radius_m}` : ''}`,
        ),
    );
    expect(seen.slice(2)).toEqual([
      'layout.run[2] 0.4 r 0.4',
      'layout.run[3] 0.4',
      'layout.run[4] 0.3',
      'layout.run[4].split.up.run[0] 0.3 r 0.2',
      'layout.run[4].split.up.run[1] 0.3',
      'layout.run[4].split.down.run[0] 0.2',
    ]);
  });

  it('reads the reference layouts as they are', () => {
    const lines = readFileSync(new URL('../../network/test/reference/layouts.jsonl', import.meta.url), 'utf8')
      .trim()
      .split('\n');
    expect(lines).toHaveLength(20);
    for (const { layout, receivers } of lines.map((line) => JSON.parse(line))) {
      const links = linksOf(readNetworkRequest({ layout }).layout);
      expect(links.map(({ receiver }) => receiver).sort()).toEqual(Object.keys(receivers).sort());
    }
  });

  it('keeps a name that looks like a number', () => {
    const { layout } = layoutCaseAt(resolveLayout(FLOOR.replace('office-2', '2.10')), 0);
    expect(linksOf(layout)[1].receiver).toBe('2.10');
  });
});

describe('variables', () => {
  it('are axes inside the band, with columns in the unit of where they stand', () => {
    const spec = resolveLayout(FLOOR);
    expect(spec.axes.map(({ count, series }) => [series[0].column, count])).toEqual([
      ['band', 2],
      ['branch', 2],
      ['setback', 10],
    ]);
    expect(layoutColumns(spec).of('branch')).toMatchObject({ type: 'float', unit: 'm', role: 'parameter' });
    const { layout, values, point, options } = layoutCaseAt(spec, 32);
    expect(values).toMatchObject({ band: 'ism-2400', branch: 0.2032, setback: 3 });
    expect(layout.steps.slice(3, 5)).toMatchObject([{ length_m: 3 }, { branch: { section: round(0.2032) } }]);
    expect(point.probe_length_m).toBeCloseTo(0.03059, 5);
    expect(options).toEqual({ oversample: 4, window: 'rectangular', threshold_db: -20, probe_model: 'wire' });
  });

  it('sweep words, and turn them into numbers only among numbers', () => {
    const layout = layoutWith({ tee: { side: '$way', run: [{ duct: 1 }, { end: '$cap' }] } });
    const words = resolveLayout({ layout, variables: { cap: ['open', 'Closed'], way: ['left', 'UP'] } });
    expect(layoutCaseAt(words, 3)).toMatchObject({ values: { cap: 'closed', way: 'up' } });
    expect(layoutCaseAt(words, 3).layout.steps[3]).toMatchObject({
      side: 'up',
      branch: { steps: [{}, { gamma: -0.9 }] },
    });
    const mixed = resolveLayout({ layout, variables: { cap: [-0.5, 'closed'], way: 'left' } });
    expect(layoutCaseAt(mixed, 1).values.cap).toBe(-0.9);
    expect([words, mixed].map((spec) => layoutColumns(spec).of('cap').type)).toEqual(['text', 'float']);
  });

  it('move together with one another and with the grid, and can be sampled', () => {
    const spec = resolveLayout({
      layout: layoutWith(
        { duct: '$distance' },
        { duct: '$label' },
        { receiver: { name: 'b', probe_length: '$pin' } },
      ),
      variables: { distance: [1, 2], label: '3 m ± 1 m', pin: 'quarter-wave' },
      grid: { band: ['ism-915', 'ism-2400'] },
      together: ['band', 'distance'],
      samples: 8,
    });
    expect(spec.axes.map(({ count }) => count)).toEqual([2, 8]);
    const { values } = layoutCaseAt(spec, 9);
    expect(values).toMatchObject({ band: 'ism-2400', distance: 2, pin: values.probe_length_m });
    expect(Math.abs((values.label as number) - 3)).toBeLessThan(1);
  });

  it.each([[['40%', 0.6]], [{ from: '40%', to: '60%', step: '10%' }], ['50% ± 10%'], ['0.5 ± 20%']])(
    'take a share as %j',
    (share) => {
      const layout = layoutWith({ obstacle: { loss_db: 3, reflects: '$share' } });
      const plan = planSweep(resolveLayout({ layout, variables: { share } }));
      expect(plan.axes).toMatchObject([{ column: 'share', min: 0.4, max: 0.6 }]);
      expect(plan.model.readValue(plan.columns.of('share'), '40%')).toBe(0.4);
    },
  );

  it('make one point when nothing is swept', () => {
    expect(resolveLayout({ layout: layoutWith() }).axes).toEqual([]);
  });

  it("take a point's values, or a whole row, in a request", () => {
    const layout = layoutWith({ duct: '$length' });
    const { values, ...swept } = layoutCaseAt(
      resolveLayout({ layout, variables: { length: [1, 5] }, grid: { band: 'ism-915' } }),
      1,
    );
    const row = { point_index: 1, receiver: 'rx', path_gain_sd_db: 1, ...values };
    expect(readNetworkRequest({ layout, point: row, options: swept.options })).toEqual(swept);
    expect(issuesOf(() => readNetworkRequest({ layout, point: { length: [1, 2] } }))).toMatchObject([
      { field: 'point.length' },
    ]);
    expect(issuesOf(() => stepOf({ duct: 1 }, { distance: 3 }))[0].message).toMatch(/straight duct/);
  });
});

describe('errors', () => {
  it.each<[string, string, string, number, RegExp]>([
    ['$setback', '$setbak', 'layout.run[3].duct', 8, /not a known variable. Did you mean "\$setback"/],
    ['$setback', '3 m', 'variables.setback', 19, /No step uses/],
    ['  branch:', '  Band: 1\n  branch:', 'variables.Band', 20, /clashes with the column band/],
    ['$setback', '[1, 2]', 'layout.run[3].duct', 8, /under "variables"/],
    ['turn: right', 'turn: right, angle: $branch', 'variables.branch', 20, /in m at .*but a value in °/],
    ['[6 in, 8 in]', '[6, 8]', 'variables.branch[0]', 20, /Did you mean "6 in"/],
    ['office-2', 'office-1', 'layout.run[9]', 17, /used twice, first at layout.run\[4\].tee.run\[1\]/],
    ['office-2', '$branch', 'layout.run[9].grille', 17, /cannot be a variable/],
    [', { end: open }', '', 'layout.run[4].tee.run[2]', 12, /no end/],
    ['end: closed', 'duct: 1', 'layout.run[0]', 5, /no end at its start/],
    ['duct: 6 m', 'end: open', 'layout.run[6]', 14, /after the end at layout.run\[5\]/],
    ['end: open', 'join: ring', 'layout.run[4].tee.run[3]', 12, /no partner/],
    ['transmitter: ap', 'receiver: ap', 'layout.run', 4, /no transmitter/],
    ['elbow:', 'elbo:', 'layout.run[6]', 14, /Did you mean "elbow"/],
    ['$setback', 'setback', 'layout.run[3].duct', 8, /Did you mean "\$setback"/],
    ['duct: 6 m', 'obstacle: { loss: 3, reflects: 50 }', 'layout.run[5].obstacle.reflects', 13, /mean "50%"/],
    ['duct: 6 m', 'reducer:', 'layout.run[5].reducer', 13, /size is missing/],
    ['duct: 6 m', 'obstacle:', 'layout.run[5].obstacle', 13, /needs its loss_db/],
    ['turn: right, ', '', 'layout.run[6].elbow', 14, /needs its turn/],
    ['side: left', 'side: north', 'layout.run[4].tee.side', 10, /left, right, up, down/],
    ['    - duct: 6 m', '    - duct: 6 m\n      loss_db_per_m: 1', 'layout.run[5]', 13, /Put it inside/],
    ['diameter: 8 in', 'width: 8 in', 'layout.run[7].reducer', 15, /both width and height/],
    ['  diameter: 12 in\n', '', 'layout', 2, /size is missing/],
    ['duct: 9 m', 'duct: -9 m', 'layout.run[8].duct', 16, /out of range/],
    ['  band:', '  distance: 3\n  band:', 'grid.distance', 22, /straight duct/],
    ['grid:', 'options: { modes: TE11 }\ngrid:', 'options.modes', 21, /every mode/],
    ['grid:', 'measurement: m1\ngrid:', 'measurement', 21, /cannot be fitted/],
  ])('%s as %j names %s', (from, to, field, line, message) => {
    expect(issuesOf(() => resolveLayout(FLOOR.replace(from, () => to)))[0]).toMatchObject({
      field,
      line,
      message: expect.stringMatching(message),
    });
  });

  it.each([
    ['elbow', ['bend']],
    ['obstacle', ['damper', 'Filter', 'silencer']],
    ['tee', ['wye', 'branch']],
    ['reducer', ['taper', 'transition']],
    ['grille', ['diffuser', 'outlet']],
    ['end', ['cap']],
  ])('suggest %s for %j', (kind, words) => {
    for (const word of words) expect(() => stepOf({ [word]: 'left' })).toThrow(`Did you mean "${kind}"`);
  });

  it('name the line in JSON too', () => {
    const text = JSON.stringify({ layout: layoutWith({ duct: 'long' }) }, null, 1);
    const line = text.split('\n').findIndex((one) => one.includes('long')) + 1;
    expect(issuesOf(() => readNetworkRequest(text))).toMatchObject([{ field: 'layout.run[3].duct', line }]);
  });

  it('refuse a layout with no receiver, a third join, and variables with no layout', () => {
    const run = [
      { join: 'j' },
      { transmitter: 'ap' },
      { tee: { side: 'left', run: [{ join: 'j' }] } },
      { join: 'j' },
    ];
    expect(() => resolveSpec({ layout: { diameter: 0.3, run } })).toThrow(
      /already connects.*\n.*no receiver/,
    );
    expect(() => resolveSpec({ grid: { distance: 1 }, variables: { a: 1 } })).toThrow(/belong to a layout/);
  });
});

describe('limits', () => {
  const nested = (depth: number): object[] =>
    depth === 0
      ? leaf('deep')
      : [{ duct: 1 }, { split: { left: { run: nested(depth - 1) }, right: { run: [{ end: 'open' }] } } }];
  const deep = (depth: number) => ({
    layout: { diameter: 0.3, run: [{ end: 0 }, { transmitter: 'ap' }, ...nested(depth)] },
  });

  it('let the deepest nesting through both readers, and no more', () => {
    const json = JSON.stringify(deep(LAYOUT_LIMITS.nesting));
    for (const text of [json, `# YAML\n${json}`])
      expect(linksOf(readNetworkRequest(text).layout)).toHaveLength(1);
    expect(() => resolveSpec(deep(LAYOUT_LIMITS.nesting + 1))).toThrow(/nested deeper than the limit of 60/);
  });

  it('let 10,000 steps of YAML through', () => {
    const steps = '    - duct: 2 m\n    - elbow: { turn: left, radius: 12 in }\n'.repeat(5000);
    expect(resolveLayout(FLOOR.replace('    - duct: 6 m\n', steps)).layout.steps).toHaveLength(10_009);
  });

  it('refuse lists that write out too many values', () => {
    const names = [...'abcdef'];
    const variables = Object.fromEntries(names.map((name) => [name, [{ from: 1, to: 9, count: 100_000 }]]));
    const layout = layoutWith(...names.map((name) => ({ duct: `$${name}` })));
    expect(() => resolveSpec({ layout, variables })).toThrow(/variables.f: .* limit of 500,000/);
  });

  it('refuse too many steps, links and rows', () => {
    const many = (count: number, kind: string) =>
      Array.from({ length: count }, (_, index) => ({ [kind]: `${kind}${index}` }));
    const refused = (spec: object, message: RegExp): void => {
      expect(() => resolveSpec(spec)).toThrow(LimitError);
      expect(() => resolveSpec(spec)).toThrow(message);
    };
    refused(
      { layout: layoutWith(...many(LAYOUT_LIMITS.steps, 'receiver')) },
      /more steps than the limit of 20,000/,
    );
    refused({ layout: layoutWith(...many(400, 'receiver'), ...many(400, 'transmitter')) }, /160,801 links/);
    refused(
      {
        layout: layoutWith({ duct: '$a' }, ...many(9, 'receiver')),
        variables: { a: { from: 1, to: 9, count: 2e7 } },
      },
      /200,000,000 rows/,
    );
  });
});
