/**
 * A wire over a ground plane, by the method of moments: Galerkin, triangles, the reduced kernel, and an image.
 * Triangle j peaks at s = j·Δ with Δ = l/7; the first is cut in half by the wall.
 */
import { VACUUM_IMPEDANCE, wavenumber } from '../constants.js';
import { ChebyshevBand } from '../math/chebyshev.js';
import { Complex, type ComplexVector, complexVector } from '../math/complex.js';
import { gaussLegendre, ruleForPhase } from '../math/gauss-legendre.js';
import { solveInPlace } from '../math/linear-system.js';
import type { Probe, ProbeSetup } from './probe.js';

const TRIANGLES = 7;
/** Two triangles of the wire and its image are 0 to 12 segments apart. */
const SEPARATIONS = 2 * TRIANGLES - 1;
/** A current this far below that at the feed is mostly rounding. */
const LEAST_SHAPE = 1e-12;

/** The overlap of two unit triangles x segments apart: the cubic B-spline. */
function currentOverlap(x: number): number {
  return x < 1 ? 2 / 3 - x * x + (x * x * x) / 2 : x < 2 ? (2 - x) ** 3 / 6 : 0;
}

/** The overlap of their slopes. */
function chargeOverlap(x: number): number {
  return x < 1 ? 2 - 3 * x : x < 2 ? x - 2 : 0;
}

/**
 * k times the mutual impedance of two triangles in free space at each separation, the real parts and then the
 * imaginary: (jη/4π) ∫ (k²Δ·currentOverlap − chargeOverlap/Δ) · e^{−jkR}/R dx, with R² = x² + a².
 */
function mutualImpedances(k: number, segmentM: number, radiusM: number): Float64Array {
  const values = new Float64Array(2 * SEPARATIONS);
  for (let segment = 0; segment <= SEPARATIONS; segment++) {
    // x = a·sinh t turns dx/R into dt, which flattens the peak at x = 0.
    const from = Math.asinh((segment * segmentM) / radiusM);
    const span = Math.asinh(((segment + 1) * segmentM) / radiusM) - from;
    const { nodes, weights } = gaussLegendre(8 + Math.ceil(3 * span + k * segmentM));
    for (let node = 0; node < nodes.length; node++) {
      const x = (radiusM * Math.sinh(from + span * nodes[node])) / segmentM;
      const phase = k * Math.sqrt((x * segmentM) ** 2 + radiusM ** 2);
      const weight = (weights[node] * span * VACUUM_IMPEDANCE) / (4 * Math.PI * segmentM);
      const [re, im] = [weight * Math.sin(phase), weight * Math.cos(phase)];
      for (let apart = Math.max(0, segment - 1); apart < Math.min(SEPARATIONS, segment + 3); apart++) {
        // The second argument of each pair covers the negative x.
        const current = currentOverlap(Math.abs(x - apart)) + currentOverlap(x + apart);
        const charge = chargeOverlap(Math.abs(x - apart)) + chargeOverlap(x + apart);
        const source = (k * segmentM) ** 2 * current - charge;
        values[apart] += source * re;
        values[SEPARATIONS + apart] += source * im;
      }
    }
  }
  return values;
}

/** An entry of the moment matrix: the direct term plus that of the image. */
function entry(mutual: Float64Array, offset: number, row: number, column: number): number {
  const halves = (row ? 1 : 0.5) * (column ? 1 : 0.5);
  return halves * (mutual[offset + Math.abs(row - column)] + mutual[offset + row + column]);
}

function triangleBasis(segmentM: number, highK: number): Pick<Probe, 'depthsM' | 'weightedBasis'> {
  const { nodes, weights } = ruleForPhase(highK * segmentM);
  const positions = new Float64Array(TRIANGLES * nodes.length).map(
    (_, index) => Math.floor(index / nodes.length) + nodes[index % nodes.length],
  );
  return {
    depthsM: positions.map((x) => x * segmentM),
    weightedBasis: Array.from({ length: TRIANGLES }, (_, peak) =>
      positions.map(
        (x, index) => Math.max(0, 1 - Math.abs(x - peak)) * weights[index % nodes.length] * segmentM,
      ),
    ),
  };
}

export function wireProbe(setup: ProbeSetup): Probe {
  const [segmentM, radiusM] = [setup.probe_length_m / TRIANGLES, setup.probe_diameter_m / 2];
  const highK = wavenumber(setup.band_stop_hz);
  const series = new ChebyshevBand(
    wavenumber(setup.band_start_hz),
    highK,
    2 * setup.probe_length_m + radiusM,
  );
  const fitted = series.fit((k) => mutualImpedances(k, segmentM, radiusM));
  const polynomials = new Float64Array(series.terms);
  const mutual = new Float64Array(2 * SEPARATIONS);
  const matrix = complexVector(TRIANGLES * TRIANGLES);

  function fillMatrix(k: number): void {
    series.polynomialsAt(k, 1 / k, polynomials);
    mutual.fill(0);
    for (let term = 0; term < series.terms; term++) {
      const row = fitted[term];
      for (let index = 0; index < mutual.length; index++) mutual[index] += polynomials[term] * row[index];
    }
    for (let row = 0; row < TRIANGLES; row++) {
      for (let column = 0; column < TRIANGLES; column++) {
        matrix.re[row * TRIANGLES + column] = entry(mutual, 0, row, column);
        matrix.im[row * TRIANGLES + column] = entry(mutual, SEPARATIONS, row, column);
      }
    }
  }

  function solveCurrent(frequencyHz: number, v: ComplexVector): void {
    fillMatrix(wavenumber(frequencyHz));
    v.re.fill(0)[0] = 1;
    v.im.fill(0);
    solveInPlace(matrix, v);
    const feed = new Complex(v.re[0], v.im[0]);
    for (let j = 0; j < TRIANGLES; j++) {
      const relative = new Complex(v.re[j], v.im[j]).over(feed);
      v.re[j] = relative.re;
      v.im[j] = relative.im;
    }
  }

  /** aᵀ·Im(Z)·b at the frequency last solved for. */
  function reactanceOhm(a: Float64Array, b: Float64Array): number {
    let sum = 0;
    for (let row = 0; row < TRIANGLES; row++) {
      for (let column = 0; column < TRIANGLES; column++) {
        sum += a[row] * entry(mutual, SEPARATIONS, row, column) * b[column];
      }
    }
    return sum;
  }

  return {
    ...triangleBasis(segmentM, highK),
    isComplex: true,
    isResonant: false,
    solve(frequencyHz, v) {
      solveCurrent(frequencyHz, v);
      // vᵀ·j·Im(Z)·v: the duct's modes take the place of Re(Z), the radiation into half-space.
      let [re, im] = [0, 0];
      for (let row = 0; row < TRIANGLES; row++) {
        for (let column = 0; column < TRIANGLES; column++) {
          const reactance = entry(mutual, SEPARATIONS, row, column);
          re -= reactance * (v.re[row] * v.im[column] + v.im[row] * v.re[column]);
          im += reactance * (v.re[row] * v.re[column] - v.im[row] * v.im[column]);
        }
      }
      return new Complex(re, im);
    },
    solveShapes(frequencyHz, shapes) {
      solveCurrent(frequencyHz, shapes);
      const { re: first, im: second } = shapes;
      second[0] = 0;
      // Im v vanishes with the probe's length. Any shape then serves, but none would leave the system singular.
      if (second.every((value) => Math.abs(value) < LEAST_SHAPE)) second.fill(LEAST_SHAPE, 1);
      return [reactanceOhm(first, first), reactanceOhm(first, second), reactanceOhm(second, second)];
    },
  };
}
