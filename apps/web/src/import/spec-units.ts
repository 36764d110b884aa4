// A model in feet gives a spec in feet and inches, and its page keeps to them.
import type { ImportedSpec } from '#client';
import { IMPERIAL, type LengthUnit, METRIC, type Units } from '#drawing';
import { readQuantity } from '#input';

export function unitsOf({ layout }: ImportedSpec): Units {
  const { unit } = readQuantity(layout.diameter ?? layout.width, 'length');
  return unit?.symbol === IMPERIAL.size.symbol ? IMPERIAL : METRIC;
}

/** As a spec has it, such as `6.5 ft`. */
export function writeLength(length_m: number, { symbol, metres }: LengthUnit, decimals: number): string {
  return `${Number((length_m / metres).toFixed(decimals))} ${symbol}`;
}
