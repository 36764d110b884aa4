import type { BandEdges } from '../band.js';
import type { Complex, ComplexVector } from '../math/complex.js';

export interface ProbeSetup extends BandEdges {
  probe_length_m: number;
  probe_diameter_m: number;
}

/** A symmetric 2 × 2 matrix over a probe's two shapes. Only the first shape touches the port. */
export type CurrentShapeMatrix<Entry> = [first: Entry, cross: Entry, second: Entry];

/**
 * A probe's current over one band, as I(s, f) = Σ v_j(f)·b_j(s) with I(0) = 1. A mode's field is then
 * integrated once against each b_j, and each frequency costs one short dot product.
 */
export interface Probe {
  /** The quadrature nodes: distances s from the wall. */
  depthsM: Float64Array;
  /** For each j, b_j at the nodes times the quadrature weights. */
  weightedBasis: Float64Array[];
  /** False if every v_j is real. */
  isComplex: boolean;
  /** Whether the model breaks down somewhere in the band. */
  isResonant: boolean;
  /** Writes v_j(f), and returns what the probe itself adds to the port's impedance, in Ω. */
  solve(frequencyHz: number, coefficients: ComplexVector): Complex;
  /**
   * A complex current that is held fixed can create power in a resonant duct. So such a probe also offers Re v and
   * Im v as two real shapes, whose amplitudes the duct sets. Writes them, and returns their reactances in Ω.
   */
  solveShapes?(frequencyHz: number, shapes: ComplexVector): CurrentShapeMatrix<number>;
}
