/** What both kernels share of the passive wire probe, whose current is two real shapes. */
import type { Probe } from '#waveguide';
import type { ChannelOptions, ChannelPoint } from './types.js';

/**
 * The system is passive in exact arithmetic, but at a resonance of a lossless duct rounding can tip it over. So
 * the ends and the shapes always lose this share, some fifty roundings.
 */
export const LEAST_LOSS = 1e-14;

/** Only under `two-port` does the duct act back on the probe's current. */
export function hasShapes(probe: Probe, mismatch: ChannelOptions['mismatch']): boolean {
  return mismatch === 'two-port' && probe.solveShapes !== undefined;
}

export function withLossyEnds(point: ChannelPoint): ChannelPoint {
  const limit = 1 - LEAST_LOSS;
  return Math.abs(point.gamma) > limit ? { ...point, gamma: Math.sign(point.gamma) * limit } : point;
}
