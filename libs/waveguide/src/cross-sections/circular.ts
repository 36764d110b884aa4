import { SPEED_OF_LIGHT, wavenumber } from '../constants.js';
import { besselJ, besselJPrime, zeroInUnitInterval } from '../math/bessel.js';
import { type Mode, type ModeKind, modeName, neumannFactor } from '../mode.js';
import type { CrossSection } from './cross-section.js';

/** A mode of the duct of radius 1: g is a zero of J′_n (TE) or J_n (TM). */
interface Root {
  name: string;
  kind: ModeKind;
  n: number;
  m: number;
  g: number;
  /** The factor of e(s) that depends on neither the radius nor s. */
  norm: number;
}

/** Every root below `searchedTo`, in order. They serve all diameters. */
const roots: Root[] = [];
const rootCounts: Record<ModeKind, number[]> = { TE: [], TM: [] };
let searchedTo = 1;

/** The factor that gives a mode of the duct of radius 1 unit power. */
export function circularNorm(kind: ModeKind, n: number, g: number): number {
  const divisor = kind === 'TE' ? besselJ(n, g) * Math.sqrt(g * g - n * n) : besselJ(n + 1, g);
  return Math.sqrt(neumannFactor(n) / Math.PI) / divisor;
}

function makeRoot(kind: ModeKind, n: number, g: number): Root {
  const m = (rootCounts[kind][n] = (rootCounts[kind][n] ?? 0) + 1);
  return { name: modeName(kind, n, m), kind, n, m, g, norm: circularNorm(kind, n, g) };
}

function findRootsBelow(limit: number): void {
  for (; searchedTo < limit; searchedTo++) {
    const found: Root[] = [];
    for (const kind of ['TE', 'TM'] as const) {
      const bessel = kind === 'TE' ? besselJPrime : besselJ;
      // The first zero of either function lies above n.
      for (let n = 0; n <= searchedTo; n++) {
        const g = zeroInUnitInterval((x) => bessel(n, x), searchedTo);
        if (g !== null) found.push(makeRoot(kind, n, g));
      }
    }
    roots.push(...found.sort((a, b) => a.g - b.g));
  }
}

function field({ kind, n, g, norm }: Root, radiusM: number): Mode['field'] {
  if (kind === 'TM') return (s) => (norm * besselJPrime(n, g * (1 - s / radiusM))) / radiusM;
  // TE0,m has no radial field.
  if (n === 0) return null;
  return (s) => (norm * n * besselJ(n, g * (1 - s / radiusM))) / (radiusM - s);
}

/** The two polarisations of a mode count as one. The probe points at the axis. */
export function circular(diameterM: number): CrossSection {
  const radiusM = diameterM / 2;
  return {
    probeRoomM: radiusM,
    coupledShare: 0.95,
    modesBelow(frequencyHz) {
      findRootsBelow(wavenumber(frequencyHz) * radiusM + 1);
      const modes: Mode[] = [];
      for (const root of roots) {
        const { name, kind, n, m, g } = root;
        const cutoffHz = (g * SPEED_OF_LIGHT) / (2 * Math.PI * radiusM);
        if (cutoffHz >= frequencyHz) break;
        const lossConstant = (kind === 'TE' ? (n * n) / (g * g - n * n) : 1) / radiusM;
        const lossSlope = kind === 'TE' ? 1 / radiusM : 0;
        modes.push({
          name,
          kind,
          first: n,
          second: m,
          cutoffHz,
          lossConstant,
          lossSlope,
          field: field(root, radiusM),
        });
      }
      return modes;
    },
    estimateModeCount(frequencyHz) {
      // Weyl's law, halved for the polarisations; the modes with n = 0 have only one.
      const ka = wavenumber(frequencyHz) * radiusM;
      return ka < 1.84 ? 0 : Math.round((ka * ka) / 4 + ka / Math.PI - 0.5);
    },
  };
}
