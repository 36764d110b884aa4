import { type ChannelResult, describePoint, listModes, type ModeProperties } from '#channel';
import type { Channel } from '#client';
import { parseDocument } from '#input';
import type { LinkResult, NetworkPoint } from '#network';
import { planSweep, resolveModesQuery, resolvePoint, resolveSpec, type SweepPoint } from '#sweep';

export type ComputedRow = { point_index: number } & SweepPoint & ChannelResult;

/** A row of a layout's sweep. Each variable is there under its own name. */
export type ComputedLink = { point_index: number; link_index: number } & NetworkPoint &
  LinkResult &
  Record<string, unknown>;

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

/**
 * A sweep's rows, computed on demand in this thread with no server. The spec is an object, YAML or JSON.
 * For a layout's, ask for `computeSweep<ComputedLink>`.
 */
export function computeSweep<Row extends ComputedRow | ComputedLink = ComputedRow>(
  spec: object | string,
): Generator<NoInfer<Row>> {
  // Outside the generator, so that a wrong spec fails at the call.
  const source = typeof spec === 'string' || spec instanceof Uint8Array ? spec : undefined;
  const resolved = resolveSpec(source === undefined ? spec : parseDocument(source), { source });
  const plan = planSweep(resolved);
  const solve = plan.createSolver();
  const { totalPoints, rowsPerPoint, parts } = plan;
  const hasLinks = plan.columns.all.some(({ name }) => name === 'link_index');
  // A point that brings new parts can take seconds, so none is computed before it is asked for.
  const slicePoints = parts ? 1 : SLICE_POINTS;
  return (function* () {
    for (let start = 0; start < totalPoints; start += slicePoints) {
      const points = plan.pointsIn(start, Math.min(start + slicePoints, totalPoints));
      for (const [row, result] of solve(points).entries()) {
        const offset = Math.floor(row / rowsPerPoint);
        const link = hasLinks && { link_index: row % rowsPerPoint };
        yield { point_index: start + offset, ...link, ...points[offset], ...result } as Row;
      }
    }
  })();
}
