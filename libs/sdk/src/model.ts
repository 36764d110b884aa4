import { type ChannelResult, describePoint, listModes, type ModeProperties } from '#channel';
import type { Channel } from '#client';
import { parseDocument } from '#input';
import { planSweep, resolveModesQuery, resolvePoint, resolveSpec, type SweepPoint } from '#sweep';

export type ComputedRow = { point_index: number } & SweepPoint & ChannelResult;

const SLICE_POINTS = 256;

/** One point with its modes and curves, as POST /api/v1/channel gives it. Values take units, as in a spec. */
export function computeChannel(point: object, options: object = {}): Channel {
  const request = resolvePoint({ point, options });
  const { result, ...curves } = describePoint(request.point, request.options);
  return { result: { ...request.point, ...result }, options: request.options, ...curves };
}

/** The modes that propagate, as GET /api/v1/modes gives them: `{ diameter: '12 in', frequency: '2.45 GHz' }`. */
export function computeModes(query: Record<string, string | number>): ModeProperties[] {
  const { point, frequencyHz, probeModel } = resolveModesQuery(query);
  return listModes(point, frequencyHz, probeModel);
}

/** A sweep's rows, computed on demand in this thread with no server. The spec is an object, YAML or JSON. */
export function computeSweep(spec: object | string): Generator<ComputedRow> {
  // Outside the generator, so that a wrong spec fails at the call.
  const resolved = resolveSpec(
    typeof spec === 'string' || spec instanceof Uint8Array ? parseDocument(spec) : spec,
  );
  const plan = planSweep(resolved);
  const solve = plan.createSolver();
  return (function* () {
    for (let start = 0; start < plan.totalPoints; start += SLICE_POINTS) {
      const points = plan.pointsIn(start, Math.min(start + SLICE_POINTS, plan.totalPoints));
      const results = solve(points);
      for (const [offset, point] of points.entries())
        yield { point_index: start + offset, ...point, ...results[offset] } as ComputedRow;
    }
  })();
}
