import { InputError, parseDocument } from '#input';
import { planSweep, resolveSpec, resolveWithNotices } from '#sweep';

export const seeded = { seed: 7, numRuns: 200 };

export function resolve(spec, context = {}) {
  return resolveSpec(typeof spec === 'string' ? parseDocument(spec) : spec, context);
}

export function planOf(spec, context = {}) {
  return planSweep(resolve(spec, context));
}

export function pointsOf(spec, context = {}) {
  const plan = planOf(spec, context);
  return plan.pointsIn(0, plan.totalPoints);
}

export function valuesOf(spec, ...columns) {
  return pointsOf(spec).map((point) =>
    columns.length > 1 ? columns.map((column) => point[column]) : point[columns[0]],
  );
}

/** Each point as its label, its length and its sides. */
export function ductsOf(spec) {
  return pointsOf(spec).map(({ label, distance_m, diameter_m, width_m, height_m }) =>
    diameter_m === null ? [label, distance_m, width_m, height_m] : [label, distance_m, diameter_m],
  );
}

export function noticesOf(spec) {
  return resolveWithNotices(typeof spec === 'string' ? parseDocument(spec) : spec).notices;
}

export function errorOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted');
}
