/**
 * A fitting's flux is the power between each two groups of its ports' waves when every wave brings 1. It is
 * symmetric, and each row sums to its group's number of waves.
 */
import { basisOf } from '../waves/basis.js';
import type { Fitting } from './fitting.js';

const BALANCING_ROUNDS = 200;

export const groupSizesOf = ({ bores }: Fitting): number[] =>
  bores.flatMap((bore) => basisOf(bore).groups.map((members) => members.length));

function rowSums(flux: Float64Array, scales: Float64Array): Float64Array {
  const size = scales.length;
  return scales.map((scale, row) => {
    let sum = 0;
    for (let column = 0; column < size; column++) sum += flux[row * size + column] * scales[column];
    return sum * scale;
  });
}

/** Scales rows and columns alike until each row has its sum. What then is still missing is reflected. */
export function balance(flux: Float64Array, sizes: number[], rounds = BALANCING_ROUNDS): void {
  const size = sizes.length;
  const scales = new Float64Array(size).fill(1);
  for (let round = 0; round < rounds; round++)
    rowSums(flux, scales).forEach((sum, row) => (scales[row] *= sum > 0 ? Math.sqrt(sizes[row] / sum) : 1));
  const sums = rowSums(flux, scales);
  const cuts = sums.map((sum, row) => Math.min(1, sizes[row] / sum));
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let column = 0; column < size; column++)
      sum += flux[row * size + column] *= scales[row] * scales[column] * Math.min(cuts[row], cuts[column]);
    flux[row * size + row] += Math.max(0, sizes[row] - sum);
  }
}

/** The two ports that a mirror exchanges, if the fitting has such a symmetry. */
function twinPorts(fitting: Fitting): [number, number] | null {
  if (fitting.kind === 'elbow' || (fitting.kind === 'tee' && fitting.angle === Math.PI / 2)) return [0, 1];
  return fitting.kind === 'split' && fitting.bores[1].join() === fitting.bores[2].join() ? [1, 2] : null;
}

/** The mean with its mirror image, which neither a grid nor a set of rays quite gives. */
export function symmetrised(flux: Float64Array, fitting: Fitting): Float64Array {
  const twins = twinPorts(fitting);
  if (!twins) return flux;
  const counts = fitting.bores.map((bore) => basisOf(bore).groups.length);
  const [first, count] = [twins[0] === 0 ? 0 : counts[0], counts[twins[0]]];
  const size = counts.reduce((a, b) => a + b);
  const twin = (group: number): number =>
    group < first || group >= first + 2 * count ? group : first + ((group - first + count) % (2 * count));
  return flux.map((value, at) => (value + flux[twin(Math.floor(at / size)) * size + twin(at % size)]) / 2);
}

/** The lower triangle as little-endian 32-bit floats, where −n stands for n zeros. */
export function packFlux(flux: Float64Array, size: number): Uint8Array {
  const values: number[] = [];
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const value = flux[row * size + column];
      if (value > 0) values.push(value);
      else if (values[values.length - 1] < 0) values[values.length - 1]--;
      else values.push(-1);
    }
  }
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => view.setFloat32(4 * index, value, true));
  return new Uint8Array(view.buffer);
}

export function unpackFlux(bytes: Uint8Array, sizes: number[]): Float64Array {
  const size = sizes.length;
  const flux = new Float64Array(size * size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let [row, column] = [0, 0];
  for (let at = 0; at < bytes.byteLength; at += 4) {
    const value = view.getFloat32(at, true);
    if (value > 0) flux[row * size + column] = flux[column * size + row] = value;
    for (column += value < 0 ? -value : 1; column > row; row++) column -= row + 1;
  }
  if (row !== size || column !== 0) throw new RangeError("A fitting's stored matrix is not of its size.");
  // Rounding to 32 bits may have added a trace of power.
  balance(flux, sizes, 0);
  return flux;
}
