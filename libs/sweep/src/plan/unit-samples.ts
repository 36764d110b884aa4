import type { Sampling } from '#model';

const BITS = 32;

/**
 * Joe and Kuo's parameters for Sobol's sequence (SIAM J. Sci. Comput. 30, 2008), from the second dimension on:
 * a primitive polynomial's inner coefficients, then as many initial direction numbers as its degree.
 */
// prettier-ignore
const SOBOL_PARAMETERS = [
  [0, 1], [1, 1, 3], [1, 1, 3, 1], [2, 1, 1, 1], [1, 1, 1, 3, 3], [4, 1, 3, 5, 13],
  [2, 1, 1, 5, 5, 17], [4, 1, 1, 5, 5, 5], [7, 1, 1, 7, 11, 19], [11, 1, 1, 5, 1, 1],
  [13, 1, 1, 1, 3, 11], [14, 1, 3, 5, 5, 31], [1, 1, 3, 3, 9, 7, 49], [13, 1, 1, 1, 15, 21, 21],
  [16, 1, 3, 1, 13, 27, 49], [19, 1, 1, 1, 15, 7, 5], [22, 1, 3, 1, 15, 13, 25], [25, 1, 1, 5, 5, 19, 61],
];

export function directionNumbers(dimension: number): Int32Array {
  if (dimension === 0) return Int32Array.from({ length: BITS }, (_, bit) => 1 << (BITS - 1 - bit));
  const [coefficients, ...initial] = SOBOL_PARAMETERS[dimension - 1];
  const degree = initial.length;
  const directions = new Int32Array(BITS);
  directions.set(initial.map((number, bit) => number << (BITS - 1 - bit)));
  for (let bit = degree; bit < BITS; bit++) {
    directions[bit] = directions[bit - degree] ^ (directions[bit - degree] >>> degree);
    for (let back = 1; back < degree; back++) {
      if ((coefficients >> (degree - 1 - back)) & 1) directions[bit] ^= directions[bit - back];
    }
  }
  return directions;
}

/** MurmurHash3's finaliser: a one-to-one map of 32 bits in which each input bit flips half the output. */
function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Every sample's bits are flipped by a hash of the bits above them (Owen), which keeps the even spread. */
function scramble(bits: number, key: number): number {
  let flips = 0;
  for (let level = 0; level < BITS; level++) {
    const above = (1 << level) | ((bits >>> 1) >>> (BITS - 1 - level));
    flips = (flips << 1) | (mix(above ^ key) & 1);
  }
  return bits ^ flips;
}

/** A column's samples between 0 and 1, each from its index alone. Stored sweeps rely on these very numbers. */
export function unitSamples(
  { method, seed }: Sampling,
  column: string,
  dimension: number,
): (index: number) => number {
  const key = [...column].reduce((hash, char) => mix(hash + char.charCodeAt(0)), mix(seed));
  const toUnit = (bits: number): number => ((bits >>> 0) + 0.5) / 2 ** BITS;
  // Columns past the table are drawn at random: untuned Sobol dimensions would move in step with one another.
  if (method === 'random' || dimension > SOBOL_PARAMETERS.length)
    return (index) => toUnit(mix(mix(index + key) ^ key));
  const directions = directionNumbers(dimension);
  return (index) => {
    let bits = 0;
    for (let rest = index, bit = 0; rest > 0; rest >>>= 1, bit++) if (rest & 1) bits ^= directions[bit];
    return toUnit(scramble(bits, key));
  };
}
