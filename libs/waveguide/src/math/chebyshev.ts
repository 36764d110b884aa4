/** Chebyshev series in the wavenumber k over a band, for functions made of e^{±jkx} with x up to `reachM`. */
export class ChebyshevBand {
  readonly terms: number;
  private readonly centre: number;
  private readonly halfWidth: number;

  constructor(lowK: number, highK: number, reachM: number) {
    this.centre = (lowK + highK) / 2;
    this.halfWidth = (highK - lowK) / 2;
    // The coefficient of T_n is at most 2·(phase/2)^n/n!.
    const logHalfPhase = Math.log((this.halfWidth * reachM) / 2);
    let terms = 1;
    for (
      let logBound = logHalfPhase;
      logBound > Math.log(1e-14);
      logBound += logHalfPhase - Math.log(terms)
    ) {
      terms++;
    }
    // One more term, for a factor of k.
    this.terms = terms + 1;
  }

  /** The coefficients of several functions at once, as [term][function]. */
  fit(valuesAt: (k: number) => Float64Array): Float64Array[] {
    const coefficients: Float64Array[] = [];
    for (let node = 0; node < this.terms; node++) {
      const k = this.centre + this.halfWidth * Math.cos((Math.PI * (node + 0.5)) / this.terms);
      const values = valuesAt(k);
      for (let term = 0; term < this.terms; term++) {
        const row = (coefficients[term] ??= new Float64Array(values.length));
        const weight = ((term ? 2 : 1) * Math.cos((Math.PI * term * (node + 0.5)) / this.terms)) / this.terms;
        for (let index = 0; index < row.length; index++) row[index] += weight * values[index];
      }
    }
    return coefficients;
  }

  /** Writes factor·T_0, factor·T_1… at k. */
  polynomialsAt(k: number, factor: number, out: Float64Array): void {
    const x = this.halfWidth === 0 ? 0 : (k - this.centre) / this.halfWidth;
    out[0] = factor;
    out[1] = factor * x;
    for (let term = 2; term < this.terms; term++) out[term] = 2 * x * out[term - 1] - out[term - 2];
  }
}
