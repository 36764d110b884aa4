import { DEFAULT_PHYSICS, type Physics, PHYSICS, PHYSICS_CHOICES } from '#sweep';
import { type Spec, valueAt } from './spec-text.js';

/** The options that a new sweep starts from. A spec that names none still gets the paper's. */
export const STARTING_OPTIONS: { physics: Physics } = { physics: 'real duct' };

/** What the spec's `physics` sets, where the spec does not set it itself. */
export function physicsDefaults(spec: Spec): Partial<Record<string, string>> {
  return PHYSICS[PHYSICS_CHOICES.find(valueAt(spec, ['options', 'physics'])) ?? DEFAULT_PHYSICS];
}
