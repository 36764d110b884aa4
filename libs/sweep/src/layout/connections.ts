import { IssueList, quote } from '#input';
import { checkLinkCount } from './limits.js';
import {
  branchPlace,
  linkNamesOf,
  type RunTemplate,
  stepPlace,
  type StepTemplate,
  walkTemplate,
} from './template.js';

const isTerminal = ({ kind }: StepTemplate): boolean =>
  kind === 'end' || kind === 'grille' || kind === 'join';
const stopsRun = (step: StepTemplate): boolean => isTerminal(step) || step.kind === 'split';

function checkEnds({ steps }: RunTemplate, runPlace: string, issues: IssueList): void {
  const isOutermost = runPlace === 'layout';
  if (isOutermost && !isTerminal(steps[0])) {
    issues.add(
      stepPlace(runPlace, 0),
      'The run has no end at its start. Begin it with an end, a grille or a join, as in "end: closed".',
    );
  }
  const stop = steps.findIndex((step, index) => stopsRun(step) && (index > 0 || !isOutermost));
  if (stop === -1) {
    issues.add(
      stepPlace(runPlace, steps.length - 1),
      'The run has no end. After this step, add an end, a grille, a join or a split, as in "end: open".',
    );
  } else if (stop < steps.length - 1) {
    const { kind } = steps[stop];
    const advice =
      kind === 'grille'
        ? 'For a grille along the way, put it on a tee.'
        : `Move it before the ${kind}, or remove it.`;
    issues.add(
      stepPlace(runPlace, stop + 1),
      `This step comes after the ${kind} at ${stepPlace(runPlace, stop)}, which ends the run. ${advice}`,
    );
  }
}

/**
 * Checks that every run ends, that names differ and that joins come in pairs. Gives the number of links, which only
 * a draft may lack.
 */
export function checkConnections(layout: RunTemplate, isDraft: boolean): number {
  const issues = new IssueList();
  const named = new Map<string, string>();
  const joins = new Map<string, string[]>();
  checkEnds(layout, 'layout', issues);
  walkTemplate(layout, ({ kind, slots: { name }, runs = [] }, place) => {
    for (const run of runs) checkEnds(run, branchPlace(place, run), issues);
    if (typeof name !== 'string') return;
    if (kind === 'join') return void (joins.get(name)?.push(place) ?? joins.set(name, [place]));
    if (named.has(name))
      issues.add(
        place,
        `The name ${quote(name)} is used twice, first at ${named.get(name)}. Give each its own.`,
      );
    else named.set(name, place);
  });
  for (const [name, places] of joins) {
    if (places.length === 1)
      issues.add(
        places[0],
        `The join ${quote(name)} has no partner. End one other run in a join of the same name.`,
      );
    if (places.length > 2)
      issues.add(
        places[2],
        `The join ${quote(name)} already connects ${places[0]} and ${places[1]}. For a third run, use a tee.`,
      );
  }
  const names = linkNamesOf(layout);
  const [transmitters, receivers] = [names.transmitter.length, names.receiver.length];
  if (transmitters === 0 && !isDraft)
    issues.add('layout.run', 'The layout has no transmitter. Add one, as in "transmitter: ap".');
  if (receivers === 0 && !isDraft)
    issues.add('layout.run', 'The layout has no receiver or grille. Add one, as in "receiver: office".');
  issues.throwIfAny();
  checkLinkCount(transmitters, receivers);
  return transmitters * receivers;
}
