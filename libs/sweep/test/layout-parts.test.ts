import { expect, it } from 'vitest';
import { surveyParts } from '#model';
import { estimateNetworkCostNs, fittingsNeeded } from '#network';
import { layoutCaseAt, type LayoutSpec, planSweep, resolveSpec } from '../src/index.js';

function sweepOf(variables: object, grid: object = {}) {
  const run = [
    { end: 'closed' },
    { duct: 1 },
    { transmitter: 'ap' },
    { duct: '$gap' },
    { elbow: { turn: 'left', radius: '$radius' } },
    { duct: 1 },
    { tee: { side: 'left', diameter: '$branch', run: [{ duct: 1 }, { grille: 'a' }] } },
    { duct: 1 },
    { grille: 'b' },
  ];
  const spec = resolveSpec({ layout: { diameter: '$trunk', run }, variables, grid }) as LayoutSpec;
  const plan = planSweep(spec);
  return { spec, plan, points: plan.pointsIn(0, plan.totalPoints) };
}

it('gives each point the fittings and the cost of its own layout', () => {
  const { spec, plan, points } = sweepOf(
    { gap: [1, 2], radius: [0.05, 0.3], branch: [0.15, 0.2], trunk: [0.25, 0.3] },
    { band: ['ism-915', 'ism-2400'], probe_length: ['30 mm', '280 mm'] },
  );
  for (const [index, values] of points.entries()) {
    const { layout, point } = layoutCaseAt(spec, index);
    expect(plan.parts.keysFor(values)).toEqual(fittingsNeeded(layout, point));
    expect(plan.estimateCostNs(values)).toBe(estimateNetworkCostNs(layout, point));
  }
});

it("counts a large sweep's fittings from a few of its points", () => {
  const range = (from: number, to: number, count: number) => ({ from, to, count });
  const { spec, plan, points } = sweepOf({
    gap: range(1, 9, 5),
    radius: range(0.3, 0.5, 7),
    branch: range(0.15, 0.2, 11),
    trunk: 0.25,
  });
  const counted = [...surveyParts(spec, plan).values()].reduce((sum, parts) => sum + parts);
  expect(counted).toBe(new Set(points.flatMap(plan.parts.keysFor)).size);
});
