import { BareKernel } from './bare-kernel.js';
import { measureModeSampleTimes, measureSlowdown, measureVectorLimit } from './kernel/index.js';
import { numpyRate } from './numpy.js';
import { heading, report, rounded } from './report.js';
import { at1601, DISTANCE_ONLY, MANY_DIAMETERS, STANDARD, withDistances } from './specs.js';

export async function kernelFigures(): Promise<void> {
  heading('The kernel on one core');
  const numpy = await numpyRate(1);
  const kernel = await BareKernel.warm(1);
  const simd = await kernel.rate(at1601(STANDARD));
  report(
    'Kernel against NumPy, 1601 frequencies',
    simd / numpy,
    '×',
    `${rounded(simd)} and ${rounded(numpy)} points/s`,
    { atLeast: 20 },
  );
  report('Kernel, default options', await kernel.rate(STANDARD), ' points/s');
  const plain = await kernel.rate(at1601(withDistances(6)), 'plain');
  report('Plain kernel, 1601 frequencies', plain, ' points/s', 'the standard grid with 6 distances');
  for (const [figure, spec] of [
    ['50,000 distances alone', DISTANCE_ONLY],
    ['10,000 diameters, no table reused', MANY_DIAMETERS],
  ] as const) {
    report(
      `${figure}, default options`,
      await kernel.rate(spec),
      ' points/s',
      `${rounded(await kernel.rate(at1601(spec)))} at 1601 frequencies`,
    );
  }
  await kernel.close();
  report(
    'Real-duct settings against the defaults, in time',
    measureSlowdown(STANDARD, { probe_model: 'wire', mismatch: 'two-port' }),
    '×',
    'the standard grid, in processor time',
    { atMost: 3 },
  );

  const { gigaflops } = await measureVectorLimit();
  report(
    "This processor's limit for 128-bit vectors",
    gigaflops,
    ' GFLOP/s',
    'independent f64x2 multiplies and adds',
  );
  for (const { name, nanoseconds, operations } of measureModeSampleTimes()) {
    report(
      `One mode and frequency, ${name}`,
      nanoseconds,
      ' ns',
      `${rounded(operations / gigaflops)} ns at that limit, for ${rounded(operations)} operations`,
    );
  }
}
