/** The sums over the modes, one frequency at a time, written as the equations are. */
import { frequencyAt } from '../band.js';
import { wavenumber } from '../constants.js';
import { coupling } from '../duct.js';
import { commonLossNp } from '../engine.js';
import { Complex, complexVector, ONE, ZERO } from '../math/complex.js';
import { velocityFactor, wallLoss, waveImpedance } from '../mode.js';
import type { Network } from '../network.js';
import { type Computable, portImpedance } from '../planner.js';
import type { ChannelOptions } from '../types.js';

/** The network at each sample. Adds each mode's |Z_n·e^{−γL}|² to `modePowers`. */
export function* networks(
  plan: Computable,
  mismatch: ChannelOptions['mismatch'],
  modePowers: Float64Array,
): Generator<Network> {
  const { point, duct, frequencyPoints } = plan;
  const current = complexVector(duct.probe.weightedBasis.length);
  const scale = Math.exp(-commonLossNp(plan));
  const isLoaded = mismatch === 'two-port';

  function networkAt(frequencyHz: number): Network {
    const port = portImpedance(point).plus(duct.probe.solve(frequencyHz, current));
    let [z21, z11, z22] = [ZERO, ZERO, ZERO];
    for (let index = 0; index < duct.coupled.length; index++) {
      const mode = duct.coupled[index];
      const q = velocityFactor(mode, frequencyHz);
      if (q === 0) continue;
      const zn = coupling(duct, index, current).scaled(waveImpedance(mode, q));
      const alpha = wallLoss(mode, point, frequencyHz);
      const beta = wavenumber(frequencyHz) * q;
      const echo = (endM: number): Complex =>
        Complex.polar(point.gamma * Math.exp(-2 * alpha * endM), -2 * beta * endM);

      const excessLoss = Math.max(0, alpha - duct.leastLossNpPerM);
      const d = Complex.polar(Math.exp(-excessLoss * point.distance_m), -beta * point.distance_m);
      const d2 = d.times(d).scaled(scale * scale);
      const e1 = echo(point.tx_end_m);
      const e2 = echo(point.rx_end_m);
      const w = zn.over(ONE.minus(e1.times(e2).times(d2)));
      z21 = z21.plus(w.times(d).times(ONE.plus(e1)).times(ONE.plus(e2)));
      z11 = z11.plus(isLoaded ? w.times(ONE.plus(e1)).times(ONE.plus(e2.times(d2))) : zn);
      z22 = z22.plus(isLoaded ? w.times(ONE.plus(e2)).times(ONE.plus(e1.times(d2))) : zn);
      modePowers[index] += zn.power * d.power;
    }
    const mutual = z21.times(z21).scaled(isLoaded ? scale * scale : 0);
    return { port, z21, z11, z22, mutual };
  }

  for (let sample = 0; sample < frequencyPoints; sample++) {
    yield networkAt(frequencyAt(point, sample / (frequencyPoints - 1)));
  }
}
