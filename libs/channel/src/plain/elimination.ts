/** Two probes of two shapes each make a 4 × 4 system. No port drives the second shapes, so they can be eliminated. */
import { Complex, type CurrentShapeMatrix } from '#waveguide';
import { LEAST_LOSS } from '../current-shapes.js';
import type { TwoPort } from '../two-port.js';

export type Impedances = Pick<TwoPort, 'z21' | 'z11' | 'z22'>;

/** A resistance in series with a shape, in step with the rounding of its impedances. */
function leastResistanceOhm({ z11, z22 }: Impedances): number {
  return LEAST_LOSS * (Math.abs(z11.re) + Math.abs(z11.im) + Math.abs(z22.re) + Math.abs(z22.im));
}

/** The impedances between the two feeds. A product of two scaled Z21 is true once multiplied by `squareScale`. */
export function eliminateSecondShapes(
  [first, cross, second]: CurrentShapeMatrix<Impedances>,
  [, crossOhm, secondOhm]: CurrentShapeMatrix<number>,
  squareScale: number,
): Impedances {
  // The first shape's reactance goes with the port.
  const ownFirst = new Complex(leastResistanceOhm(first));
  const ownCross = new Complex(0, crossOhm);
  const ownSecond = new Complex(leastResistanceOhm(second), secondOhm);

  const txCross = cross.z11.plus(ownCross);
  const txSecond = second.z11.plus(ownSecond);
  const viaTx = (a: Complex, b: Complex): Complex => a.over(txSecond).times(b);

  // What is left of the receiver's second shape once that of the transmitter is gone.
  const fromTx = cross.z21.minus(viaTx(txCross, second.z21));
  const rxCross = cross.z22.plus(ownCross).minus(viaTx(cross.z21, second.z21).scaled(squareScale));
  const rxSecond = second.z22.plus(ownSecond).minus(viaTx(second.z21, second.z21).scaled(squareScale));
  const viaRx = (a: Complex, b: Complex): Complex => a.over(rxSecond).times(b);

  return {
    z21: first.z21.minus(viaTx(txCross, cross.z21)).minus(viaRx(rxCross, fromTx)),
    z11: first.z11
      .plus(ownFirst)
      .minus(viaTx(txCross, txCross))
      .minus(viaRx(fromTx, fromTx).scaled(squareScale)),
    z22: first.z22
      .plus(ownFirst)
      .minus(viaTx(cross.z21, cross.z21).scaled(squareScale))
      .minus(viaRx(rxCross, rxCross)),
  };
}
