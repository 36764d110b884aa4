import { readMeasurement } from '#measurement';

/** Two rays, at 100 ns and 160 ns, in 1 MHz steps from 2.4 GHz. */
export function twoRays(count = 41, stepHz = 1e6) {
  return Array.from({ length: count }, (_, index) => {
    const hz = 2.4e9 + index * stepHz;
    const [first, second] = [100e-9, 160e-9].map((delay) => -2 * Math.PI * hz * delay);
    return {
      hz,
      re: 0.1 * Math.cos(first) + 0.03 * Math.cos(second),
      im: 0.1 * Math.sin(first) + 0.03 * Math.sin(second),
    };
  });
}

export function asPair({ re, im }, format) {
  const [magnitude, degrees] = [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI];
  return { RI: [re, im], MA: [magnitude, degrees], DB: [20 * Math.log10(magnitude), degrees] }[format];
}

export const read = (text, fileName = '') => readMeasurement(Buffer.from(text), fileName);

/** The largest difference from the samples, in Hz or in S21; Infinity if their number differs. */
export function misfit({ response }, samples) {
  if (response.re.length !== samples.length) return Infinity;
  return Math.max(
    ...samples.map(
      ({ hz, re, im }, index) =>
        Math.abs(response.frequency_hz[index] - hz) +
        Math.hypot(response.re[index] - re, response.im[index] - im),
    ),
  );
}
