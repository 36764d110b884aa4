/**
 * A sketch of where a duct's energy goes in time, from group delays and losses alone. Each mode's part of the
 * band is cut into packets of about one speed, and packets of like speed are gathered into groups.
 */
import {
  bandwidthHz,
  Complex,
  complexVector,
  coupling,
  type Duct,
  frequencyAt,
  type Mode,
  velocityFactor,
  wallLoss,
  waveImpedance,
} from '#waveguide';
import type { ProfileOptions } from '../types.js';

/** The slowness 1/q changes by at most this ratio within a packet, and between groups. */
const SLOWNESS_RATIO = 1.3;
/** Nearer to cutoff than this, a mode has under a millionth of its frequency left. */
const LEAST_VELOCITY_FACTOR = 1e-3;
/** The coupling counts as constant over a slice of the band this wide, relative to its frequency. */
const SLICE_WIDTH = 0.07;
const MAX_SLICES = 24;

/** Energy on its way down the duct. Slownesses are 1/q, and positions run from 0 to 1 over the band. */
export interface PacketExtent {
  fastest: number;
  slowest: number;
  lowPosition: number;
  highPosition: number;
}

export interface Packet extends PacketExtent {
  /** Its part of the mean windowed |H|² at zero distance, up to a factor common to all. */
  energy: number;
  lossNpPerM: number;
  /** The share of the power that a probe scatters back into the duct. */
  scattering: number;
}

export interface PacketGroup extends PacketExtent {
  packets: Packet[];
}

/** ∫ w² from 0 to the position, for a window whose mean square is scaled to 1. */
function windowEnergy(window: ProfileOptions['window'], position: number): number {
  if (window === 'rectangular') return position;
  const angle = 2 * Math.PI * position;
  return position - (2 * Math.sin(angle)) / (3 * Math.PI) + Math.sin(2 * angle) / (12 * Math.PI);
}

function frequencyOf(mode: Mode, q: number): number {
  return mode.cutoffHz / Math.sqrt(1 - q * q);
}

function slicePackets(
  duct: Duct,
  port: Complex,
  window: ProfileOptions['window'],
  [lowHz, highHz]: [number, number],
): Packet[] {
  const { setup, probe, coupled } = duct;
  const current = complexVector(probe.weightedBasis.length);
  const source = port.plus(probe.solve((lowHz + highHz) / 2, current));
  const positionOf = (frequencyHz: number): number =>
    (frequencyHz - setup.band_start_hz) / bandwidthHz(setup);

  // Each mode's impedance, averaged over the slice: the mean of 1/q is finite even across a cutoff.
  const couplings = coupled.map((_, index) => coupling(duct, index, current));
  const meanImpedances = coupled.map((mode, index) => {
    const [low, high] = [velocityFactor(mode, lowHz), velocityFactor(mode, highHz)];
    const liveShare = (highHz - Math.max(lowHz, mode.cutoffHz)) / (highHz - lowHz);
    return couplings[index].scaled(high > 0 ? liveShare * waveImpedance(mode, (low + high) / 2) : 0);
  });
  const load = meanImpedances.reduce((sum, impedance) => sum.plus(impedance), source);
  const meanSquares = meanImpedances.reduce((sum, impedance) => sum + impedance.power, 0);

  const packets: Packet[] = [];
  coupled.forEach((mode, index) => {
    const lowestQ = velocityFactor(mode, lowHz);
    let q = velocityFactor(mode, highHz);
    const floorQ = Math.max(lowestQ, Math.min(LEAST_VELOCITY_FACTOR, q / 2));
    for (let topHz = highHz, isLast = q === 0; !isLast;) {
      const nextQ = Math.max(floorQ, q / SLOWNESS_RATIO);
      isLast = nextQ === floorQ;
      const bottomHz = nextQ === lowestQ ? lowHz : frequencyOf(mode, nextQ);
      const impedance = couplings[index].scaled(waveImpedance(mode, (q + nextQ) / 2));
      const loadPower = load.minus(meanImpedances[index]).plus(impedance).power;
      const [lowPosition, highPosition] = [positionOf(bottomHz), positionOf(topHz)];
      const share = Math.max(0, windowEnergy(window, highPosition) - windowEnergy(window, lowPosition));
      const squares = meanSquares - meanImpedances[index].power + impedance.power;
      packets.push({
        fastest: 1 / q,
        slowest: 1 / nextQ,
        lowPosition,
        highPosition,
        energy: (share * impedance.power) / (loadPower * loadPower),
        // The loss at the fast edge, so that the packet does not seem to die early.
        lossNpPerM: Math.min(wallLoss(mode, setup, topHz), wallLoss(mode, setup, (topHz + bottomHz) / 2)),
        scattering: Math.min(1, squares / loadPower),
      });
      [q, topHz] = [nextQ, bottomHz];
    }
  });
  return packets;
}

export function packetGroups(duct: Duct, port: Complex, window: ProfileOptions['window']): PacketGroup[] {
  const { setup } = duct;
  const slices = Math.min(MAX_SLICES, Math.ceil(bandwidthHz(setup) / (SLICE_WIDTH * setup.band_start_hz)));
  const groups = new Map<number, PacketGroup>();
  for (let slice = 0; slice < slices; slice++) {
    const edgesHz: [number, number] = [
      frequencyAt(setup, slice / slices),
      frequencyAt(setup, (slice + 1) / slices),
    ];
    for (const packet of slicePackets(duct, port, window, edgesHz)) {
      const { fastest, slowest, lowPosition, highPosition } = packet;
      // Within rounding of a cutoff, a packet has no width.
      if (highPosition <= lowPosition) continue;
      const key = Math.floor(Math.log(slowest) / Math.log(SLOWNESS_RATIO));
      const group = groups.get(key) ?? { fastest, slowest, lowPosition, highPosition, packets: [] };
      groups.set(key, group);
      group.packets.push(packet);
      group.fastest = Math.min(group.fastest, fastest);
      group.slowest = Math.max(group.slowest, slowest);
      group.lowPosition = Math.min(group.lowPosition, lowPosition);
      group.highPosition = Math.max(group.highPosition, highPosition);
    }
  }
  return [...groups.values()];
}
