import { LRUCache } from 'lru-cache';
import { cached } from '../cached.js';
import type { Bore } from '../fittings/fitting.js';
import { type Basis, basisOf } from './basis.js';

/** How a duct carries each group of its waves over one sub-band. */
export interface Guide {
  key: string;
  basis: Basis;
  /** No wave counts as slower than this share of c. */
  leastCosine: number;
  /** c over the group velocity, and how far that ranges over the sub-band and the group. */
  slowness: Float64Array;
  slownessRange: Float64Array;
  /** Wall loss in nepers a wavelength, over R_s/η. */
  lossFactors: Float64Array;
}

function makeGuide(key: string, bore: Bore, relativeWidth: number): Guide {
  const basis = basisOf(bore);
  // Right at its cutoff a wave stands still and shorts a probe, but only over a sliver of the sub-band.
  const leastCosine = Math.sqrt(relativeWidth) / 2;
  const slownessAt = (sine: number): number => 1 / Math.sqrt(Math.max(1 - sine * sine, leastCosine ** 2));
  const [slowness, slownessRange, lossFactors] = [0, 1, 2].map(() => new Float64Array(basis.groups.length));
  basis.groups.forEach((members, group) => {
    let [speeds, losses, leastSine, greatestSine] = [0, 0, 1, 0];
    for (const { sine, cosine, lossFactor } of members.map((wave) => basis.waves[wave])) {
      speeds += 1 / slownessAt(sine);
      losses += lossFactor * cosine;
      leastSine = Math.min(leastSine, sine);
      greatestSine = Math.max(greatestSine, sine);
    }
    slowness[group] = members.length / speeds;
    lossFactors[group] = losses / speeds;
    slownessRange[group] =
      slownessAt(greatestSine * (1 + relativeWidth / 2)) - slownessAt(leastSine * (1 - relativeWidth / 2));
  });
  return { key, basis, leastCosine, slowness, slownessRange, lossFactors };
}

const guides = new LRUCache<string, Guide>({
  maxSize: 150_000,
  sizeCalculation: ({ basis }) => basis.waves.length + 20,
});

/** The bore is in wavelengths. */
export function guideOf(bore: Bore, relativeWidth: number): Guide {
  const key = `${bore.join()} ${relativeWidth}`;
  return cached(guides, key, () => makeGuide(key, bore, relativeWidth));
}
