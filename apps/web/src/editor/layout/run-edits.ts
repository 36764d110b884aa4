// Changes to the order of a run's steps.
import type { Edit } from '../draft/draft.js';
import { withItems } from '../draft/spec-text.js';
import type { Arrangement } from '../draft/splice.js';
import { isEnding, type Kind } from './step-kinds.js';
import { placeOf, type WrittenRun } from './written-steps.js';

export interface RunEdit {
  edit: Edit;
  /** The step to show afterwards. */
  place: string | undefined;
}

function arranged({ path }: WrittenRun, arrangement: Arrangement, shown?: number): RunEdit {
  return {
    edit: (text) => withItems(text, [...path, 'run'], arrangement),
    place: shown === undefined ? undefined : placeOf([...path, 'run', shown]),
  };
}

const positionsIn = ({ steps }: WrittenRun): Arrangement => steps.map((_, index) => index);

export function inserting(run: WrittenRun, index: number, step: object): RunEdit {
  return arranged(run, positionsIn(run).toSpliced(index, 0, step), index);
}

export function replacing(run: WrittenRun, index: number, step: object): RunEdit {
  return arranged(run, positionsIn(run).with(index, step), index);
}

export function removing(run: WrittenRun, index: number): RunEdit {
  return arranged(run, positionsIn(run).toSpliced(index, 1));
}

export function moving(run: WrittenRun, from: number, to: number): RunEdit {
  return arranged(run, positionsIn(run).toSpliced(from, 1).toSpliced(to, 0, from), to);
}

/** A step goes in before the run's ending, and a new ending takes the old one's place. */
export function appending(run: WrittenRun, kind: Kind, step: object): RunEdit {
  const last = run.steps.length - 1;
  const lastKind = run.steps.at(-1)?.kind;
  // The outermost run begins with an end too.
  const isItsStart = last === 0 && run.path.length === 1;
  if (!lastKind || !isEnding(lastKind) || isItsStart) return inserting(run, last + 1, step);
  return (isEnding(kind) ? replacing : inserting)(run, last, step);
}
