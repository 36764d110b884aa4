/** The sums over the modes, one frequency at a time, written as the equations are. */
import {
  Complex,
  complexVector,
  coupling,
  frequencyAt,
  ONE,
  overlap,
  velocityFactor,
  wallLoss,
  waveImpedance,
  wavenumber,
  ZERO,
} from '#waveguide';
import { commonLossNp } from '../engine.js';
import { type Computable, portImpedance } from '../preparer.js';
import type { TwoPort } from '../two-port.js';
import type { ChannelOptions } from '../types.js';
import { eliminateSecondShapes, type Impedances } from './elimination.js';

/** The two-port at each sample. Adds each mode's |Z_n·e^{−γL}|² to `modePowers`. */
export function* twoPorts(
  prepared: Computable,
  mismatch: ChannelOptions['mismatch'],
  modePowers: Float64Array,
): Generator<TwoPort> {
  const { point, duct, frequencyPoints } = prepared;
  const current = complexVector(duct.probe.weightedBasis.length);
  const scale = Math.exp(-commonLossNp(prepared));
  const isLoaded = mismatch === 'two-port';

  /** The sums for each of the couplings that `couplingsOf` gives a mode. */
  function sumModes(
    frequencyHz: number,
    count: number,
    couplingsOf: (index: number) => Complex[],
  ): Impedances[] {
    const sums = Array.from({ length: count }, () => ({ z21: ZERO, z11: ZERO, z22: ZERO }));
    for (let index = 0; index < duct.coupled.length; index++) {
      const mode = duct.coupled[index];
      const q = velocityFactor(mode, frequencyHz);
      if (q === 0) continue;
      const alpha = wallLoss(mode, point, frequencyHz);
      const beta = wavenumber(frequencyHz) * q;
      const echo = (endM: number): Complex =>
        Complex.polar(point.gamma * Math.exp(-2 * alpha * endM), -2 * beta * endM);

      const excessLoss = Math.max(0, alpha - duct.leastLossNpPerM);
      const d = Complex.polar(Math.exp(-excessLoss * point.distance_m), -beta * point.distance_m);
      const d2 = d.times(d).scaled(scale * scale);
      const e1 = echo(point.tx_end_m);
      const e2 = echo(point.rx_end_m);
      couplingsOf(index).forEach((value, which) => {
        const sum = sums[which];
        const zn = value.scaled(waveImpedance(mode, q));
        const w = zn.over(ONE.minus(e1.times(e2).times(d2)));
        sum.z21 = sum.z21.plus(w.times(d).times(ONE.plus(e1)).times(ONE.plus(e2)));
        sum.z11 = sum.z11.plus(isLoaded ? w.times(ONE.plus(e1)).times(ONE.plus(e2.times(d2))) : zn);
        sum.z22 = sum.z22.plus(isLoaded ? w.times(ONE.plus(e2)).times(ONE.plus(e1.times(d2))) : zn);
      });
      modePowers[index] += coupling(duct, index, current).scaled(waveImpedance(mode, q)).power * d.power;
    }
    return sums;
  }

  function shapeCouplings(index: number): Complex[] {
    const [first, second] = [overlap(duct, index, current.re), overlap(duct, index, current.im)];
    return [first * first, first * second, second * second].map((product) => new Complex(product / 2));
  }

  /** What a probe adds to its port's impedance, and the impedances between the two feeds. */
  function impedancesAt(frequencyHz: number): [Complex, Impedances] {
    const reactances = isLoaded && duct.probe.solveShapes?.(frequencyHz, current);
    if (!reactances) {
      const own = duct.probe.solve(frequencyHz, current);
      return [own, sumModes(frequencyHz, 1, (index) => [coupling(duct, index, current)])[0]];
    }
    const [first, cross, second] = sumModes(frequencyHz, 3, shapeCouplings);
    return [
      new Complex(0, reactances[0]),
      eliminateSecondShapes([first, cross, second], reactances, scale * scale),
    ];
  }

  function twoPortAt(frequencyHz: number): TwoPort {
    const [own, { z21, z11, z22 }] = impedancesAt(frequencyHz);
    const mutual = z21.times(z21).scaled(isLoaded ? scale * scale : 0);
    return { port: portImpedance(point).plus(own), z21, z11, z22, mutual };
  }

  for (let sample = 0; sample < frequencyPoints; sample++) {
    yield twoPortAt(frequencyAt(point, sample / (frequencyPoints - 1)));
  }
}
