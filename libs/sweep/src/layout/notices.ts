import { describeUnknownLosses } from '#network';
import { UNKNOWN_LOSS } from './steps.js';
import { type LayoutSpec, walkTemplate } from './template.js';

/** What a user should know of a layout that is valid. */
export function layoutNotices({ layout, variables }: LayoutSpec): string[] {
  // A loss has only one word, so a variable of words holds that one.
  const ofWords = new Set(variables.filter(({ is_text }) => is_text).map(({ name }) => name));
  const places: string[] = [];
  walkTemplate(layout, ({ slots: { loss_db } }, place) => {
    if (typeof loss_db === 'object' ? ofWords.has(loss_db.variable) : loss_db === UNKNOWN_LOSS)
      places.push(place);
  });
  if (places.length === 0) return [];
  const which = places.length === 1 ? 'It' : 'The first';
  return [
    `${describeUnknownLosses(places.length)} ${which} is at ${places[0]}: replace "${UNKNOWN_LOSS}" with its loss in dB.`,
  ];
}
