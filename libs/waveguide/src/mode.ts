import { VACUUM_IMPEDANCE, VACUUM_PERMEABILITY } from './constants.js';
import type { BandEdges } from './band.js';

export type ModeKind = 'TE' | 'TM';

export interface Wall {
  conductivity_s_per_m: number;
  /** Relative to that of vacuum. */
  permeability: number;
}

/** What the model needs of a waveguide mode, whatever the cross-section. */
export interface Mode {
  name: string;
  kind: ModeKind;
  /** The two numbers in its name. */
  first: number;
  second: number;
  cutoffHz: number;
  /** A and B, in 1/m, of the wall loss α = R_s/(η·q) · (A + B·u). */
  lossConstant: number;
  lossSlope: number;
  /** e(s) in 1/m, at s metres from the wall along the probe. Null where symmetry makes it zero. */
  field: ((depthM: number) => number) | null;
}

export function modeName(kind: ModeKind, first: number, second: number): string {
  return `${kind}${first},${second}`;
}

/** `te61` and `TE6,1` both give `TE6,1`. Null for anything else, such as TE101, which may be TE10,1 or TE1,01. */
export function parseModeName(text: string): string | null {
  const match = /^(TE|TM)[\s_]*(?:(\d)(\d)|(\d{1,6})\s*,\s*(\d{1,6}))$/.exec(text.trim().toUpperCase());
  if (!match) return null;
  const kind = match[1] as ModeKind;
  const [first, second] = [Number(match[2] ?? match[4]), Number(match[3] ?? match[5])];
  // No cross-section has a TE0,0 or a TMm,0.
  if (second === 0 && (first === 0 || kind === 'TM')) return null;
  return modeName(kind, first, second);
}

/** ε_i */
export function neumannFactor(index: number): number {
  return index === 0 ? 1 : 2;
}

/** q = √(1 − u), the group velocity over c; 0 at or below cutoff. */
export function velocityFactor(mode: Mode, frequencyHz: number): number {
  const ratio = mode.cutoffHz / frequencyHz;
  return ratio < 1 ? Math.sqrt(1 - ratio * ratio) : 0;
}

/** Z_w, in Ω. */
export function waveImpedance(mode: Mode, q: number): number {
  return mode.kind === 'TE' ? VACUUM_IMPEDANCE / q : VACUUM_IMPEDANCE * q;
}

/** R_s/η */
export function relativeSurfaceResistance(wall: Wall, frequencyHz: number): number {
  const permeability = VACUUM_PERMEABILITY * wall.permeability;
  return Math.sqrt((Math.PI * frequencyHz * permeability) / wall.conductivity_s_per_m) / VACUUM_IMPEDANCE;
}

/** Wall loss α in Np/m; Nikitin et al., eq. (4). It diverges at cutoff, so callers skip f ≤ f_c. */
export function wallLoss(mode: Mode, wall: Wall, frequencyHz: number): number {
  const ratio = mode.cutoffHz / frequencyHz;
  const shape = mode.lossConstant + mode.lossSlope * ratio * ratio;
  return (relativeSurfaceResistance(wall, frequencyHz) * shape) / velocityFactor(mode, frequencyHz);
}

/** The least α in the band. It has one minimum, where B·u² − 3·(A + B)·u + A = 0. */
export function leastWallLoss(mode: Mode, wall: Wall, band: BandEdges): number {
  const { lossConstant: a, lossSlope: b } = mode;
  const u = (2 * a) / (3 * (a + b) + Math.sqrt(9 * (a + b) ** 2 - 4 * a * b));
  const bestHz = Math.min(Math.max(mode.cutoffHz / Math.sqrt(u), band.band_start_hz), band.band_stop_hz);
  return wallLoss(mode, wall, bestHz);
}
