import { countOf } from '#input';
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
  const [has, it, where] = places.length === 1 ? ['has', 'it', 'It is'] : ['have', 'them', 'The first is'];
  return [
    `${countOf(places.length, 'obstacle')} ${has} no loss given, so 0 dB is taken and the gains past ${it} are too high. ${where} at ${places[0]}: replace "${UNKNOWN_LOSS}" with its loss in dB.`,
  ];
}
