import type { Mode } from '../mode.js';

export interface CrossSection {
  /** A probe must be shorter than this. */
  probeRoomM: number;
  /** The modes with a cutoff below the frequency, lowest first, TE before TM at a tie. */
  modesBelow(frequencyHz: number): Mode[];
  /** About how many those are, in constant time. */
  estimateModeCount(frequencyHz: number): number;
  /** About what share of them the probe couples to. */
  coupledShare: number;
}
