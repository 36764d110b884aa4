/**
 * Whether N samples hold a response. Times here are in cells of 1/B, so that the period is N − 1 cells, and
 * a profile's height is its energy in one cell.
 */
import { bandwidthHz, SPEED_OF_LIGHT } from '#waveguide';
import { LEAD_SHARE } from '../response/delay-axis.js';
import { fromDecibels } from '../response/metrics.js';
import type { ChannelOptions, ChannelPoint } from '../types.js';
import type { PacketGroup, PacketExtent } from './arrivals.js';

/** All the energy outside the period may be this share of a single sample at the threshold. */
const ALLOWED_SHARE = 0.3;

/** A group of packets as it reaches the receiver, and what the walls leave of its power on the detours. */
interface Arrival {
  group: PacketGroup;
  energy: number;
  scattering: number;
  viaTxEnd: number;
  viaRxEnd: number;
  viaRoundTrip: number;
}

/** The check for one duct, distance and pair of ends, at any Γ and N. */
export class WrapCheck {
  private readonly arrivals: Arrival[] = [];
  private readonly cellsPerM: number;
  /** The height of the threshold. */
  private readonly floor: number;

  constructor(
    groups: PacketGroup[],
    private readonly point: ChannelPoint,
    private readonly options: ChannelOptions,
  ) {
    const { distance_m, tx_end_m, rx_end_m } = point;
    this.cellsPerM = bandwidthHz(point) / SPEED_OF_LIGHT;
    let leastLoss = Infinity;
    for (const { packets } of groups)
      for (const { lossNpPerM } of packets) leastLoss = Math.min(leastLoss, lossNpPerM);
    let peak = 0;
    for (const group of groups) {
      let [energy, lifetime, scattering] = [0, 0, 0];
      for (const packet of group.packets) {
        const left = packet.energy * Math.exp(-2 * (packet.lossNpPerM - leastLoss) * distance_m);
        energy += left;
        lifetime += left / packet.lossNpPerM;
        scattering += left * packet.scattering;
        peak = Math.max(peak, left / this.widthInCells(packet));
      }
      if (!(energy > 0)) continue;
      peak = Math.max(peak, energy / this.widthInCells(group));
      const decayPerM = (-4 * energy) / lifetime;
      this.arrivals.push({
        group,
        energy,
        scattering: options.mismatch === 'two-port' ? scattering / energy : 0,
        viaTxEnd: Math.exp(decayPerM * tx_end_m),
        viaRxEnd: Math.exp(decayPerM * rx_end_m),
        viaRoundTrip: Math.exp(decayPerM * (distance_m + tx_end_m + rx_end_m)),
      });
    }
    this.floor = peak * fromDecibels(options.threshold_db);
  }

  holds(gamma: number, frequencyPoints: number): boolean {
    const lead = (frequencyPoints - 1) * LEAD_SHARE;
    const direct = this.point.distance_m * this.cellsPerM;
    const end = direct + frequencyPoints - 1 - lead;
    const echoGain = (1 + gamma * gamma) * (1 + gamma * gamma);
    let spare = ALLOWED_SHARE * this.floor;
    for (let index = 0; index < this.arrivals.length && spare >= 0; index++) {
      const arrival = this.arrivals[index];
      const { fastest, slowest } = arrival.group;
      const sidelobes = this.sidelobe(lead + direct * (fastest - 1)) + this.sidelobe(end - direct * slowest);
      spare -= arrival.energy * (echoGain * sidelobes + this.lateShare(arrival, gamma, end));
    }
    return spare >= 0;
  }

  private widthInCells({ fastest, slowest, lowPosition, highPosition }: PacketExtent): number {
    return Math.max(
      1 / (highPosition - lowPosition),
      this.point.distance_m * this.cellsPerM * (slowest - fastest),
    );
  }

  /** The envelope of the window's own profile, so many cells from an arrival. */
  private sidelobe(cells: number): number {
    const amplitude = 1 / (Math.PI * (this.options.window === 'hann' ? cells * cells * cells : cells));
    return cells > 1 ? amplitude * amplitude : 0.1;
  }

  /**
   * The energy that comes after the given time, relative to that of the direct path. Four paths (direct, by
   * either end, by both) each repeat after every round trip, so each leaves a geometric series.
   */
  private lateShare(arrival: Arrival, gamma: number, endCells: number): number {
    const { distance_m, tx_end_m, rx_end_m } = this.point;
    const { viaTxEnd, viaRxEnd } = arrival;
    const spareM = endCells / (this.cellsPerM * arrival.group.slowest) - distance_m;
    const roundTripM = 2 * (distance_m + tx_end_m + rx_end_m);
    const endPower = gamma * gamma;
    // Under `two-port` a probe turns back some of what the end behind it lets go.
    const turnedBack = endPower + (1 - endPower) * arrival.scattering;
    const ratio = Math.min(turnedBack * turnedBack * arrival.viaRoundTrip, 1 - 1e-12);
    if (roundTripM === 0) return 0;
    // A detour is shorter than a round trip, so it leaves time for as many trips as the direct path, or one less.
    const trips = Math.floor(spareM / roundTripM);
    const leftM = spareM - trips * roundTripM;
    const sooner = trips > 0 ? Math.exp(trips * Math.log(ratio)) : 1;
    const later = trips < 0 ? 1 : sooner * ratio;
    const byTxEnd = viaTxEnd * (2 * tx_end_m > leftM ? sooner : later);
    const byRxEnd = viaRxEnd * (2 * rx_end_m > leftM ? sooner : later);
    const byBoth = viaTxEnd * viaRxEnd * (2 * (tx_end_m + rx_end_m) > leftM ? sooner : later);
    return (later + endPower * (byTxEnd + byRxEnd + endPower * byBoth)) / (1 - ratio);
  }
}
