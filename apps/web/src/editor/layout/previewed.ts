import type { NetworkRequest } from '#client';
import { geometryProblems, type Layout, type NetworkDetail } from '#network';
import { layoutCaseAt, layoutColumns, type LayoutSpec, resolveSpec } from '#sweep';
import type { Tabled } from '../../text/columns.js';
import { type Spec, valueAt } from '../draft/spec-text.js';

/** One point of a draft. */
export interface Previewed extends Tabled {
  resolved: LayoutSpec;
  index: number;
  layout: Layout;
  request: NetworkRequest;
  /** Stands for the server's answer at a point that cannot be built, which is a mere row in a sweep. */
  unbuildable: NetworkDetail | undefined;
}

/** The first point stands in for one that the draft no longer has. It throws an InputError. */
export function previewOf(spec: Spec, askedIndex: number): Previewed {
  // The server's limit may be above the default, and its estimate says if this is too large.
  const resolved = resolveSpec(spec, { limits: { maxPoints: Number.MAX_SAFE_INTEGER } }) as LayoutSpec;
  const index = askedIndex < resolved.axes.reduce((points, { count }) => points * count, 1) ? askedIndex : 0;
  const { layout, point, values, options } = layoutCaseAt(resolved, index);
  const request = { layout: valueAt(spec, ['layout']) as object, point: values, options };
  const problems = geometryProblems(layout, point);
  const unbuildable = problems.length > 0 ? { links: [], transmitters: [], problems } : undefined;
  return { resolved, index, layout, request, unbuildable, columns: layoutColumns(resolved).all };
}
