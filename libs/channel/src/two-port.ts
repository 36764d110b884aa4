import { type Complex, ONE } from '#waveguide';

/** The two probes as a two-port at one frequency. */
export interface TwoPort {
  /** Z_p */
  port: Complex;
  /** Z21, times e^{commonLoss}. */
  z21: Complex;
  /** Under `paper` each probe sees an endless duct, so that Z11 = Z22 = ΣZ_n. */
  z11: Complex;
  z22: Complex;
  /** Z21², or 0 under `paper`, where neither probe sees the other. */
  mutual: Complex;
}

/** (Z_p + Z11)(Z_p + Z22) − Z21², arranged so that Z_p is not lost beside a resonance. */
function determinant({ port, z11, z22, mutual }: TwoPort): Complex {
  return port.times(port.plus(z11).plus(z22)).plus(z11.times(z22).minus(mutual));
}

/** H, times e^{commonLoss}. */
export function transmission(twoPort: TwoPort, referenceOhm: number): Complex {
  return twoPort.z21.scaled(2 * referenceOhm).over(determinant(twoPort));
}

/** S11 given Z22, or S22 given Z11. */
export function reflection(twoPort: TwoPort, farSide: Complex, referenceOhm: number): Complex {
  const admittance = twoPort.port.plus(farSide).over(determinant(twoPort));
  return ONE.minus(admittance.scaled(2 * referenceOhm));
}
