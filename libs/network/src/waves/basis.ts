/** The waves that carry power along a duct. Lengths here are in wavelengths, so one basis serves every scale. */
import { LRUCache } from 'lru-cache';
import { cached } from '../cached.js';
import { type PolarisedMode, polarisedModes, type Shape, SPEED_OF_LIGHT } from '#waveguide';
import type { Bore } from '../fittings/fitting.js';
import { groupWaves } from './groups.js';

/**
 * A polarised mode, or a blend of two. A rectangular TE and TM pair has one cutoff and stays in step, so it is
 * recombined into the wave with all of the field along z and the one with none.
 */
export interface Wave {
  parts: { mode: PolarisedMode; weight: number }[];
  /** The mode's two indices. */
  first: number;
  second: number;
  /** Rectangular: it has the field along z. Round: it is TM. */
  isUpright: boolean;
  hasNodeAcross: boolean;
  hasNodeUp: boolean;
  /** Its cutoff over the frequency: the sine of its rays' angle to the axis. */
  sine: number;
  /** q, its group velocity over c. */
  cosine: number;
  /** Wall loss in nepers a wavelength, over R_s/η. */
  lossFactor: number;
}

export interface Basis {
  bore: Bore;
  waves: Wave[];
  /** The power flow follows groups of like waves. In all but large ducts, each wave is its own group. */
  groups: number[][];
  groupOf: Int32Array;
}

/** Nearer to cutoff than this, a wave carries nothing and only upsets the arithmetic. */
const GREATEST_SINE = 1 - 1e-7;

/** Sizes are rounded, so that a shape and its scaled copy share their fittings. */
export const inWavelengths = (lengthM: number, frequencyHz: number): number =>
  Number(((lengthM * frequencyHz) / SPEED_OF_LIGHT).toPrecision(9));

export function shapeOf(bore: Bore): Shape {
  return bore.length === 1
    ? { diameter_m: bore[0], width_m: null, height_m: null }
    : { diameter_m: null, width_m: bore[0], height_m: bore[1] };
}

export const sineOf = ({ mode }: PolarisedMode): number => mode.cutoffHz / SPEED_OF_LIGHT;

/** The modes whose cutoff is below a multiple of the frequency. */
export const modesUpTo = (bore: Bore, sine: number): PolarisedMode[] =>
  polarisedModes(shapeOf(bore), sine * SPEED_OF_LIGHT);

function makeWave(parts: Wave['parts'], isUpright: boolean): Wave {
  const [{ mode: lead }] = parts;
  const sine = sineOf(lead);
  const cosine = Math.sqrt(1 - sine * sine);
  let lossFactor = 0;
  for (const { mode: polarised, weight } of parts)
    lossFactor +=
      (weight ** 2 * (polarised.mode.lossConstant + polarised.mode.lossSlope * sine ** 2)) / cosine;
  const { hasNodeAcross, hasNodeUp } = lead;
  const { first, second } = lead.mode;
  return { parts, first, second, isUpright, hasNodeAcross, hasNodeUp, sine, cosine, lossFactor };
}

function rectangularWaves(modes: PolarisedMode[], width: number, height: number): Wave[] {
  const indices = ({ mode }: PolarisedMode): string => `${mode.first},${mode.second}`;
  const partners = new Map(modes.filter(({ mode }) => mode.kind === 'TM').map((tm) => [indices(tm), tm]));
  return modes
    .filter(({ mode }) => mode.kind === 'TE')
    .flatMap((te) => {
      const tm = partners.get(indices(te));
      if (!tm) return makeWave([{ mode: te, weight: 1 }], te.mode.second === 0);
      const angle = Math.atan2(
        (te.mode.second / height) * Math.sqrt(1 - sineOf(te) ** 2),
        te.mode.first / width,
      );
      const blend = (ofTe: number, ofTm: number): Wave['parts'] => [
        { mode: te, weight: ofTe },
        { mode: tm, weight: ofTm },
      ];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return [makeWave(blend(cos, sin), true), makeWave(blend(sin, -cos), false)];
    });
}

function makeBasis(bore: Bore): Basis {
  const modes = modesUpTo(bore, GREATEST_SINE);
  const waves =
    bore.length === 2
      ? rectangularWaves(modes, ...bore)
      : modes.map((mode) => makeWave([{ mode, weight: 1 }], mode.mode.kind === 'TM'));
  const groups = groupWaves(bore, waves);
  const groupOf = new Int32Array(waves.length);
  groups.forEach((members, group) => members.forEach((wave) => (groupOf[wave] = group)));
  return { bore, waves, groups, groupOf };
}

const bases = new LRUCache<string, Basis>({
  maxSize: 150_000,
  sizeCalculation: ({ waves }) => waves.length + 20,
});

export const basisOf = (bore: Bore): Basis => cached(bases, bore.join(), () => makeBasis(bore));
