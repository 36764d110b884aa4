import { describe, expect, it } from 'vitest';
import { LimitError } from '#input';
import { fittingsNeeded, solveNetwork } from '#network';
import { LAYOUT, layoutCaseAt, planSweep, readNetworkRequest } from '#sweep';
import { FLOOR, issuesOf, layoutWith, resolveLayout } from './layout-support.js';

function statusesOf(spec: object): string[] {
  const plan = planSweep(resolveLayout(spec));
  return plan
    .createSolver()(plan.pointsIn(0, plan.totalPoints))
    .map(({ status }: { status: string }) => status);
}

describe("a layout's plan", () => {
  it('has a row for each link, and its links as the last axes', () => {
    const spec = resolveLayout(FLOOR);
    const plan = planSweep(JSON.parse(JSON.stringify(spec)));
    expect(plan).toMatchObject({ model: LAYOUT, totalPoints: 40, rowsPerPoint: 2 });
    expect(plan.varying).toEqual([
      'branch',
      'setback',
      'band',
      'band_start_hz',
      'band_stop_hz',
      'probe_length_m',
    ]);
    expect(plan.axes.at(-1)).toMatchObject({
      column: 'receiver',
      values: ['office-1', 'office-2'],
      group: 3,
      is_link: true,
    });
    const { layout, point } = layoutCaseAt(spec, 25);
    expect(plan.parts.keysFor(plan.pointAt(25))).toEqual(fittingsNeeded(layout, point));
  });

  it('solves each point as a request for it would', () => {
    const layout = layoutWith({ duct: '$gap' }, { receiver: 'near' });
    const plan = planSweep(resolveLayout({ layout, variables: { gap: [1, 30] } }));
    const alone = [1, 30].map((gap) => readNetworkRequest({ layout, point: { gap } }));
    expect(plan.createSolver()(plan.pointsIn(0, 2))).toEqual(
      alone.flatMap(({ layout, point, options }) => solveNetwork(layout, point, options)),
    );
  });

  it("reads a filter's value in its variable's unit", () => {
    const { columns } = planSweep(
      resolveLayout({
        layout: layoutWith(
          { duct: '$diameter' },
          { tee: { side: '$way', angle: '$lean', run: [{ end: '$cap' }] } },
        ),
        variables: { diameter: 1, way: 'up', lean: 45, cap: [0, -0.5] },
      }),
    );
    const read = (name: string, text: string) => LAYOUT.readValue(columns.read(name), text);
    expect([
      read('$diameter', '12in'),
      read('way', 'UP'),
      read('lean', '45°'),
      read('cap', 'closed'),
    ]).toEqual([0.3048, 'up', 45, -0.9]);
    expect([
      read('route_length_m', '10 ft'),
      read('warnings', 'few modes'),
      read('band', '2.4-2.5 GHz'),
    ]).toEqual([3.048, 'few_modes', 'ism-2400']);
    expect(() => read('way', 'sideways')).toThrow(/way: "sideways" is not a known word/);
  });
});

describe('a step that cannot be built', () => {
  it('is an error with its line when it is fixed, whatever else is swept', () => {
    expect(issuesOf(() => resolveLayout(FLOOR.replace('radius: 12 in', 'radius: 2 in')))).toMatchObject([
      { field: 'layout.run[6]', line: 14, message: expect.stringMatching(/too tight/) },
    ]);
    const long = layoutWith({ receiver: { name: 'long', probe_length: '20 cm', port_impedance: '$load' } });
    expect(() => resolveLayout({ layout: long, variables: { load: [50, 75] } })).toThrow(
      /run\[3\]: The probe of 200 mm does not fit/,
    );
    expect(() => readNetworkRequest({ layout: long, point: { load: 50 } })).toThrow(/does not fit/);
  });

  it('is a row when the probe, the band or the duct is swept', () => {
    const expected = ['invalid_geometry', 'ok'];
    const flat = (height: string) => ({ ...layoutWith(), diameter: null, width: '30 cm', height });
    expect(statusesOf({ layout: layoutWith(), grid: { probe_length: ['20 cm', '3 cm'] } })).toEqual(expected);
    expect(statusesOf({ layout: flat('6 cm'), grid: { band: ['ism-915', 'ism-2400'] } })).toEqual(expected);
    expect(statusesOf({ layout: flat('$d'), variables: { d: ['2 cm', '6 cm'] } })).toEqual(expected);
  });
});

it('limits the modes by the sizes and bands that really meet', () => {
  const spec = {
    layout: layoutWith({ reducer: { diameter: '$d' } }),
    variables: { d: ['12 m', '0.3 m'] },
    grid: { band: ['ism-915', 'ism-5800'] },
  };
  expect(() => resolveLayout(spec)).toThrow(LimitError);
  expect(() => resolveLayout(spec)).toThrow(/run\[4\]: A duct of 12 m has about [\d,]+ modes at 5.875 GHz/);
  expect(resolveLayout({ ...spec, together: ['d', 'band'] }).axes).toHaveLength(1);
});

it('limits the unknowns of a point, in the band and at the size that have the most', () => {
  const elbows = Array.from({ length: 9000 }, () => [{ duct: 1 }, { elbow: 'left' }]).flat();
  const spec = (band: string[]) => ({
    layout: { ...layoutWith(...elbows), diameter: '$d' },
    variables: { d: ['8 in', '24 in'] },
    grid: { band },
  });
  expect(resolveLayout(spec(['ism-915'])).axes).toHaveLength(1);
  expect(() => resolveLayout(spec(['ism-915', 'ism-5800']))).toThrow(/^layout: Up to 5.875 GHz .* unknowns/);
});
