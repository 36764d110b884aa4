import type { Complex } from '#waveguide';
import type { Basis } from '../waves/basis.js';
import type { Junction } from './junctions.js';
import type { ProbeCoupling } from './probe-coupling.js';

const inPhase = (a: Complex, b: Complex): number => a.re * b.re + a.im * b.im;

/** By group, for both of a probe's ports. */
export interface PortGains {
  /** The share of the available power that leaves in it. */
  sends: Float64Array;
  /** The share of its arriving power that reaches the load. */
  hears: Float64Array;
}

/**
 * The through connection less s_nm = c_nᵀ·Y·c_m, over both directions. |s_nm|² is a product of three moments of
 * each wave, c₁², c₁·c₂ and c₂², so no matrix over the waves is needed.
 */
export class ProbeJunction implements Junction {
  readonly gains: PortGains;
  readonly squaredGains: PortGains;
  /** |S11|² in an endless duct. */
  readonly mismatch: number;
  /** By group: the mean of 1 − 2·Re s_nn. */
  private readonly spares: Float64Array;
  /** By group, three each: the sums of the moments, and what arriving power adds to each moment's weight. */
  private readonly moments: Float64Array;
  private readonly weights: Float64Array;
  /** By group, two each: the means of |1 − s_nn|⁴ and |s_nn|⁴. */
  private readonly squares: Float64Array;

  constructor({ groups }: Basis, { couplings, admittances: [a, b, d] }: ProbeCoupling, portOhm: number) {
    const [emits, emitsSquared] = [0, 1].map(() => new Float64Array(groups.length));
    this.spares = new Float64Array(groups.length);
    [this.moments, this.weights] = [0, 1].map(() => new Float64Array(3 * groups.length));
    this.squares = new Float64Array(2 * groups.length);
    this.mismatch = (1 - 2 * portOhm * a.re) ** 2 + (2 * portOhm * a.im) ** 2;
    const mixing = [
      [a.power, 2 * inPhase(a, b), b.power],
      [2 * inPhase(a, b), 2 * (inPhase(a, d) + b.power), 2 * inPhase(b, d)],
      [b.power, 2 * inPhase(b, d), d.power],
    ];
    groups.forEach((members, group) => {
      for (const wave of members) {
        const [first, second] = [couplings[0][wave], couplings[1][wave]];
        const moments = [first * first, first * second, second * second];
        const own = a
          .scaled(moments[0])
          .plus(b.scaled(2 * moments[1]))
          .plus(d.scaled(moments[2]));
        const emitted = 2 * portOhm * a.scaled(first).plus(b.scaled(second)).power;
        emits[group] += emitted;
        emitsSquared[group] += emitted ** 2;
        this.spares[group] += (1 - 2 * own.re) / members.length;
        this.squares[2 * group] += (1 - 2 * own.re + own.power) ** 2 / members.length;
        this.squares[2 * group + 1] += own.power ** 2 / members.length;
        mixing.forEach((row, index) => {
          this.moments[3 * group + index] += moments[index];
          this.weights[3 * group + index] +=
            (row[0] * moments[0] + row[1] * moments[1] + row[2] * moments[2]) / members.length;
        });
      }
    });
    [this.gains, this.squaredGains] = [emits, emitsSquared].map((oneWay) => {
      const sends = Float64Array.of(...oneWay, ...oneWay);
      return { sends, hears: sends.map((share, at) => share / groups[at % groups.length].length) };
    });
  }

  scatter(arriving: Float64Array, leaving: Float64Array, at: number): void {
    const { spares, moments, weights } = this;
    const groups = spares.length;
    let first = 0;
    let cross = 0;
    let second = 0;
    for (let group = 0; group < groups; group++) {
      const power = arriving[at + group] + arriving[at + groups + group];
      first += power * weights[3 * group];
      cross += power * weights[3 * group + 1];
      second += power * weights[3 * group + 2];
    }
    for (let group = 0; group < groups; group++) {
      const scattered =
        first * moments[3 * group] + cross * moments[3 * group + 1] + second * moments[3 * group + 2];
      leaving[at + group] = scattered + spares[group] * arriving[at + groups + group];
      leaving[at + groups + group] = scattered + spares[group] * arriving[at + group];
    }
  }

  /** What passes into other waves is left out: it is spread too thinly for its squares to count. */
  scatterSquared(arriving: Float64Array, leaving: Float64Array, at: number): void {
    const { squares } = this;
    const groups = squares.length / 2;
    for (let group = 0, near = at, far = at + groups; group < groups; group++, near++, far++) {
      leaving[near] = squares[2 * group] * arriving[far] + squares[2 * group + 1] * arriving[near];
      leaving[far] = squares[2 * group] * arriving[near] + squares[2 * group + 1] * arriving[far];
    }
  }
}
