// Tells a system's ducts apart in a list, where there is no drawing to go by.
import { describeStep } from '#drawing';
import type { Units } from '#geometry';
import { countOf } from '#input';
import { branchesOf, type Layout, type Run, walk } from '#network';

/** Notes what lies beyond each duct, and gives the run's own grilles. */
function noteGrilles({ steps }: Run, beyond: Map<string, string>): string[] {
  let grilles: string[] = [];
  for (const step of steps.toReversed()) {
    if (step.kind === 'grille') grilles.push(step.name);
    for (const branch of branchesOf(step)) grilles = grilles.concat(noteGrilles(branch, beyond));
    if (grilles.length > 0)
      beyond.set(step.place, grilles.length === 1 ? grilles[0] : countOf(grilles.length, 'terminal'));
  }
  return grilles;
}

/** As in "3: 2 m of 160 mm round, to Kitchen", in the layout's order. */
export function ductNamesOf(layout: Layout, units: Units): string[] {
  const beyond = new Map<string, string>();
  noteGrilles(layout, beyond);
  const names: string[] = [];
  walk(layout, (step, section) => {
    if (step.kind !== 'duct') return;
    const size = describeStep({ ...step, label: undefined }, section, units).replace(/^Duct, /, '');
    names.push(
      `${names.length + 1}: ${size}${beyond.has(step.place) ? `, to ${beyond.get(step.place)}` : ''}`,
    );
  });
  return names;
}
