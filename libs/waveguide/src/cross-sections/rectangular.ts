import { SPEED_OF_LIGHT } from '../constants.js';
import { type Mode, type ModeKind, modeName, neumannFactor } from '../mode.js';
import type { CrossSection } from './cross-section.js';

function cutoffHz(m: number, n: number, a: number, b: number): number {
  return (SPEED_OF_LIGHT / 2) * Math.sqrt((m / a) ** 2 + (n / b) ** 2);
}

function makeMode(kind: ModeKind, m: number, n: number, a: number, b: number): Mode {
  const [kx, ky] = [(m * Math.PI) / a, (n * Math.PI) / b];
  const kc2 = kx * kx + ky * ky;
  const [em, en] = [neumannFactor(m), neumannFactor(n)];
  const lossConstant =
    kind === 'TE'
      ? ((en * kx * kx) / b + (em * ky * ky) / a) / kc2
      : (2 * ((kx * kx) / a + (ky * ky) / b)) / kc2;
  // sin(k_x·a/2) is ±1 for an odd m, and the sign is lost when the coupling is squared.
  const amplitude = Math.sqrt((em * en) / (a * b * kc2)) * (kind === 'TE' ? kx : ky);
  return {
    name: modeName(kind, m, n),
    kind,
    first: m,
    second: n,
    cutoffHz: cutoffHz(m, n, a, b),
    lossConstant,
    lossSlope: kind === 'TE' ? em / a + en / b - lossConstant : 0,
    field: m % 2 === 1 ? (s) => amplitude * Math.cos(ky * s) : null,
  };
}

/** The probe stands in the middle of a wall of the given width. */
export function rectangular(widthM: number, heightM: number): CrossSection {
  return {
    probeRoomM: heightM,
    coupledShare: 0.5,
    modesBelow(frequencyHz) {
      const modes: Mode[] = [];
      for (let m = 0; cutoffHz(m, 0, widthM, heightM) < frequencyHz; m++) {
        for (let n = 0; cutoffHz(m, n, widthM, heightM) < frequencyHz; n++) {
          if (m + n > 0) modes.push(makeMode('TE', m, n, widthM, heightM));
          if (m * n > 0) modes.push(makeMode('TM', m, n, widthM, heightM));
        }
      }
      return modes.sort(
        (a, b) => a.cutoffHz - b.cutoffHz || Number(a.kind === 'TM') - Number(b.kind === 'TM'),
      );
    },
    estimateModeCount(frequencyHz) {
      // Weyl's law, unless the duct is so flat that only the modes along one side propagate.
      const [across, up] = [widthM, heightM].map((side) => (2 * side * frequencyHz) / SPEED_OF_LIGHT);
      const alongSides = Math.floor(across) + Math.floor(up);
      return Math.min(across, up) < 1
        ? alongSides
        : Math.max(alongSides, Math.round((Math.PI / 2) * across * up));
    },
  };
}
