// `together` holds one group of names, or a list of groups.
import type { Edit } from './draft.js';
import { type Spec, valueAt } from './spec-text.js';

export function groupsIn(spec: Spec): string[][] {
  const together = valueAt(spec, ['together']);
  if (!Array.isArray(together)) return [];
  const groups: unknown[][] = together.every(Array.isArray) ? together : [together];
  return groups.map((group) => group.map(String));
}

export function linking(groups: string[][]): Edit {
  return [['together'], groups.length > 1 ? groups : groups[0]];
}
