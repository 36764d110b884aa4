// A model in feet gives a spec in feet and inches, and its page keeps to them.
import type { ImportedSpec } from '#client';
import { IMPERIAL, METRIC, type Units } from '#geometry';
import { readQuantity } from '#input';

export function unitsOf({ layout }: ImportedSpec): Units {
  const { unit } = readQuantity(layout.diameter ?? layout.width, 'length');
  return unit?.symbol === IMPERIAL.size.symbol ? IMPERIAL : METRIC;
}
