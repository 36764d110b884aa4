import { PARAMETERS } from '#sweep';
import { variablesOf } from '../layout/variables.js';
import { type Spec, valueAt } from './spec-text.js';

/** The variables and the grid's parameters, each with what the spec gives it. */
export function sweepablesOf(spec: Spec): { key: string; label: string; value: unknown }[] {
  return [
    ...variablesOf(spec).map((key) => ({ key, label: key, value: valueAt(spec, ['variables', key]) })),
    ...PARAMETERS.map(({ key, label }) => ({ key, label, value: valueAt(spec, ['grid', key]) })),
  ];
}
