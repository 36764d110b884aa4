import { headingReadings, nearestName, quote } from '#input';
import { POINT_KEYS } from '../spec/keys.js';
import { foldHeading, SIZE, withoutQualifiers } from './headings.js';

const NAMES = ['length', SIZE, ...POINT_KEYS.names];
/** Words of their own, though near a parameter's name. */
const NO_SLIPS = /^(weights?|bend|brand|land|hand|instance|assistance|side|site|(t|c)able|with|eight|end)$/;

const lettersOf = (name: string): string => [...name].sort().join();

/**
 * What is wrong with an unknown heading that may have been meant for a parameter. A slip, such as `diamter`, always
 * may. A longer or shorter name, such as `Hydraulic Diameter`, only may if no other column gives that parameter.
 */
export function describeNearMiss(heading: string, isGiven: (key: string) => boolean): string | undefined {
  const readings = headingReadings(heading).map(({ name }) => name);
  const names = readings.map((name) => foldHeading(withoutQualifiers(name)));
  if (NO_SLIPS.test(names[0])) return undefined;
  const isMeant = (candidate: string): boolean => {
    const folded = foldHeading(candidate);
    return names.some((name, index) => {
      if (NO_SLIPS.test(name) || !nearestName(name, [candidate])) return false;
      // The start of `Noise Criteria` or `End Level` says little.
      if (index > 0 && folded.includes(name)) return false;
      const isSlip = index === 0 && !name.includes(folded) && !folded.includes(name);
      return isSlip || (candidate !== 'label' && !isGiven(POINT_KEYS.find(candidate) ?? SIZE));
    });
  };
  const meant = NAMES.filter(isMeant);
  if (meant.length === 0) return undefined;
  // Lenght is as near to height as to length, but has the letters of only one.
  const likeliest =
    meant.find((name) => lettersOf(name) === lettersOf(names[0])) ?? nearestName(names[0], meant);
  return `${quote(readings[0])} is not a known parameter. Did you mean "${likeliest ?? meant[0]}"? A column headed "notes" is passed over.`;
}
