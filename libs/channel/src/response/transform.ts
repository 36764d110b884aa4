import { type ComplexVector, complexVector } from '#waveguide';
import FFT from 'fft.js';
import { Recent } from '../recent.js';

/** Larger transforms hold tens of megabytes, so they are made afresh. */
const LARGEST_KEPT_SIZE = 65_536;
const transforms = new Recent<{ size: number }, FFT>(
  8,
  (a, b) => a.size === b.size,
  ({ size }) => new FFT(size),
);

/** Σ x_i·e^{+j2πik/size} for each k, with x padded by zeros to `size`, a power of two. */
export function inverseTransform(x: ComplexVector, size: number): ComplexVector {
  const [input, output] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  // Swapping the real and imaginary parts on both sides turns the forward transform into the inverse.
  for (let index = 0; index < x.re.length; index++) {
    input[2 * index] = x.im[index];
    input[2 * index + 1] = x.re[index];
  }
  (size > LARGEST_KEPT_SIZE ? new FFT(size) : transforms.get({ size })).transform(output, input);
  const result = complexVector(size);
  for (let index = 0; index < size; index++) {
    result.im[index] = output[2 * index];
    result.re[index] = output[2 * index + 1];
  }
  return result;
}

export function powers({ re, im }: ComplexVector): Float64Array {
  return re.map((value, index) => value * value + im[index] * im[index]);
}
