import type { NetworkRequest } from '#client';
import type { Layout } from '#network';
import { layoutCaseAt, layoutColumns, type LayoutSpec, resolveSpec } from '#sweep';
import type { Tabled } from '../../text/columns.js';
import { type Spec, valueAt } from '../draft/spec-text.js';

/** One point of a draft. */
export interface Previewed extends Tabled {
  resolved: LayoutSpec;
  index: number;
  layout: Layout;
  request: NetworkRequest;
}

/** The first point stands in for one that the draft no longer has. It throws an InputError. */
export function previewOf(spec: Spec, askedIndex: number): Previewed {
  // The server's limit may be above the default, and its estimate says if this is too large.
  const resolved = resolveSpec(spec, { limits: { maxPoints: Number.MAX_SAFE_INTEGER } }) as LayoutSpec;
  const index = askedIndex < resolved.axes.reduce((points, { count }) => points * count, 1) ? askedIndex : 0;
  const { layout, values, options } = layoutCaseAt(resolved, index);
  const request = { layout: valueAt(spec, ['layout']) as object, point: values, options };
  return { resolved, index, layout, request, columns: layoutColumns(resolved).all };
}
