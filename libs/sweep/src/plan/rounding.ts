/** Powers of ten are exact up to here, so that dividing a whole number by one rounds only once. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Rounds to 12 significant digits of `magnitude`, which turns 99.99999999999997 into 100. */
export function tidy(value: number, magnitude = Math.abs(value)): number {
  const places = 11 - Math.floor(Math.log10(magnitude));
  if (Math.abs(places) >= POWERS_OF_TEN.length) return value;
  const power = POWERS_OF_TEN[Math.abs(places)];
  return (places >= 0 ? Math.round(value * power) / power : Math.round(value / power) * power) + 0;
}

/** Values closer than this, relative to their size, could be equal once tidied. */
export const FINEST_SPACING = 2e-11;
