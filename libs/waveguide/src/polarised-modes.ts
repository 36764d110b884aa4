/** Modes with their whole transverse fields. u runs across the width and v up, both from the duct's axis. */
import { wavenumber } from './constants.js';
import { circularNorm } from './cross-sections/circular.js';
import { crossSectionOf, type Shape } from './cross-sections/index.js';
import { besselJ, besselJPrime } from './math/bessel.js';
import { type Mode, neumannFactor } from './mode.js';

/** A round mode with n > 0 gives two of these. */
export interface PolarisedMode {
  mode: Mode;
  /** Whether a metal sheet along the plane u = 0 would leave the field as it is. If not, a magnetic wall would. */
  hasNodeAcross: boolean;
  /** The same for the plane v = 0. */
  hasNodeUp: boolean;
  /** The transverse electric field, whose square integrates to 1. */
  fieldAt(uM: number, vM: number): [alongU: number, alongV: number];
}

/** The radial field goes as cos nφ, or as sin nφ if `isSine`, with φ measured from the top. */
function roundMode(mode: Mode, radiusM: number, isSine: boolean): PolarisedMode {
  const { kind, first: n } = mode;
  const cutoffK = wavenumber(mode.cutoffHz);
  const norm = circularNorm(kind, n, cutoffK * radiusM) / (kind === 'TE' ? 1 : cutoffK * radiusM);
  return {
    mode,
    hasNodeAcross: isSine,
    hasNodeUp: (n + Number(isSine)) % 2 === 1,
    fieldAt(u, v) {
      const [r, phi] = [Math.max(Math.hypot(u, v), 1e-9 * radiusM), Math.atan2(u, v)];
      const phase = n * phi - (isSine ? Math.PI / 2 : 0);
      const [over, slope] = [(n * besselJ(n, cutoffK * r)) / r, cutoffK * besselJPrime(n, cutoffK * r)];
      const radial = norm * (kind === 'TE' ? over : slope) * Math.cos(phase);
      const around = -norm * (kind === 'TE' ? slope : over) * Math.sin(phase);
      const [sin, cos] = [Math.sin(phi), Math.cos(phi)];
      return [radial * sin + around * cos, radial * cos - around * sin];
    },
  };
}

function rectangularMode(mode: Mode, widthM: number, heightM: number): PolarisedMode {
  const { kind, first: m, second: n } = mode;
  const [kx, ky] = [(m * Math.PI) / widthM, (n * Math.PI) / heightM];
  const norm = Math.sqrt((neumannFactor(m) * neumannFactor(n)) / (widthM * heightM)) / Math.hypot(kx, ky);
  const [alongU, alongV] = kind === 'TE' ? [-ky * norm, kx * norm] : [kx * norm, ky * norm];
  return {
    mode,
    hasNodeAcross: m % 2 === 0,
    hasNodeUp: n % 2 === 0,
    fieldAt(u, v) {
      const [x, y] = [kx * (u + widthM / 2), ky * (v + heightM / 2)];
      return [alongU * Math.cos(x) * Math.sin(y), alongV * Math.sin(x) * Math.cos(y)];
    },
  };
}

/** Those with a cutoff below the frequency, lowest first. */
export function polarisedModes(shape: Shape, frequencyHz: number): PolarisedMode[] {
  const { diameter_m, width_m, height_m } = shape;
  return crossSectionOf(shape)
    .modesBelow(frequencyHz)
    .flatMap((mode) => {
      if (width_m !== null && height_m !== null) return rectangularMode(mode, width_m, height_m);
      const polarisations = mode.first > 0 ? [false, true] : [mode.kind === 'TE'];
      return polarisations.map((isSine) => roundMode(mode, (diameter_m as number) / 2, isSine));
    });
}
