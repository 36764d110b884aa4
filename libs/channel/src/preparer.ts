/** Everything about a point that is settled before any sample of H is computed, the same for both kernels. */
import {
  Complex,
  type Duct,
  type DuctSetup,
  makeDuct,
  parseModeName,
  PROBE_MODELS,
  probeFits,
  sameDuct,
  sameProbe,
} from '#waveguide';
import { checkOptions } from './checks.js';
import { hasShapes, withLossyEnds } from './current-shapes.js';
import { Recent } from './recent.js';
import { type PacketGroup, packetGroups } from './sampling/arrivals.js';
import { chooseSampleCount, type SampleCount } from './sampling/frequency-points.js';
import { WrapCheck } from './sampling/wrap-check.js';
import type { ChannelOptions, ChannelPoint } from './types.js';

const KEPT_DUCTS = 8;

export interface Computable extends SampleCount {
  status: 'ok';
  point: ChannelPoint;
  duct: Duct;
}

export type PreparedPoint =
  Computable | { status: 'no_signal'; duct: Duct } | { status: 'invalid_geometry'; duct: null };

/** Z0 + jX */
export function portImpedance(point: ChannelPoint): Complex {
  return new Complex(point.port_impedance_ohm, point.probe_reactance_ohm);
}

function sameDuctAndPort(a: ChannelPoint, b: ChannelPoint): boolean {
  return (
    sameDuct(a, b) &&
    a.port_impedance_ohm === b.port_impedance_ohm &&
    a.probe_reactance_ohm === b.probe_reactance_ohm
  );
}

/** Whether two points differ in nothing but Γ and the link budget. */
export function sameLayout(a: ChannelPoint, b: ChannelPoint): boolean {
  return (
    a.distance_m === b.distance_m &&
    a.tx_end_m === b.tx_end_m &&
    a.rx_end_m === b.rx_end_m &&
    sameDuctAndPort(a, b)
  );
}

export class Preparer {
  private readonly ducts: Recent<DuctSetup, Duct | null>;
  private groups?: { point: ChannelPoint; value: PacketGroup[] };
  private check?: { point: ChannelPoint; value: WrapCheck };

  constructor(private readonly options: ChannelOptions) {
    checkOptions(options);
    const allowedModes = options.modes && new Set(options.modes.map((name) => parseModeName(name) ?? name));
    const probes = new Recent(KEPT_DUCTS, sameProbe, PROBE_MODELS[options.probe_model]);
    this.ducts = new Recent(KEPT_DUCTS, sameDuct, (setup) =>
      probeFits(setup) ? makeDuct(setup, probes.get(setup), allowedModes) : null,
    );
  }

  prepare(point: ChannelPoint): PreparedPoint {
    const { gamma, distance_m, tx_end_m, rx_end_m } = point;
    const duct = this.ducts.get(point);
    // Between perfect reflectors with no room for the probe, the echoes would add up without end.
    const isSqueezed = Math.abs(gamma) === 1 && distance_m + tx_end_m + rx_end_m < point.probe_diameter_m;
    if (!duct || isSqueezed) return { status: 'invalid_geometry', duct: null };
    const isShorted = gamma === -1 && (tx_end_m === 0 || rx_end_m === 0);
    if (duct.coupled.length === 0 || isShorted) return { status: 'no_signal', duct };
    const { frequencyPoints, isAliased } = chooseSampleCount(
      this.wrapCheck(duct, point),
      gamma,
      this.options.frequency_points,
      duct.coupled.length,
    );
    const computed = hasShapes(duct.probe, this.options.mismatch) ? withLossyEnds(point) : point;
    return { status: 'ok', point: computed, duct, frequencyPoints, isAliased };
  }

  private wrapCheck(duct: Duct, original: ChannelPoint): WrapCheck {
    if (this.check && sameLayout(this.check.point, original)) return this.check.value;
    const point = { ...original };
    if (!this.groups || !sameDuctAndPort(this.groups.point, point)) {
      this.groups = { point, value: packetGroups(duct, portImpedance(point), this.options.window) };
    }
    this.check = { point, value: new WrapCheck(this.groups.value, point, this.options) };
    return this.check.value;
  }
}
