// An element's GlobalId is in the notices about it, and in the label of its step.
import { type Layout, walk } from '#network';

const GLOBAL_ID = /(?<![\w$])([\w$]{22})(?![\w$])/g;

/** Each id is a part of its own. */
export const splitAtIds = (text: string): string[] => text.split(GLOBAL_ID);

/** Of an element that became several steps, the first. */
export function placesById(layout: Layout): Map<string, string> {
  const places = new Map<string, string>();
  walk(layout, ({ label = '', place }) => {
    for (const id of label.match(GLOBAL_ID) ?? []) if (!places.has(id)) places.set(id, place);
  });
  return places;
}
