import { availableParallelism } from 'node:os';
import { availableBackends } from '../e2e/support/services.js';
import { BareKernel } from './bare-kernel.js';
import { timedSweep, warmUp, whileFrozen, withDeployment } from './deployments.js';
import { numpyRate } from './numpy.js';
import { heading, median, report, rounded } from './report.js';
import { at1601, STANDARD, withDistances } from './specs.js';

const ROUNDS = 5;
const CASES = [
  { name: '1601 frequencies', spec: at1601(STANDARD), timesNumpy: 16 },
  { name: 'default options', spec: STANDARD, timesNumpy: 30 },
];

/** The median of each of two rates, measured by turns, so that a drift in the machine's speed hits both. */
async function byTurns(
  first: () => Promise<number>,
  second: () => Promise<number>,
): Promise<[number, number]> {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push([await first(), await second()]);
  return [median(rounds.map(([rate]) => rate)), median(rounds.map(([, rate]) => rate))];
}

export async function pipelineFigures(): Promise<void> {
  const cores = availableParallelism();
  heading(`Submit to last stored row, on ${cores} cores`);
  const numpy = await numpyRate(cores);
  const kernel = await BareKernel.warm(cores);
  for (const backend of availableBackends('the benchmark')) {
    await withDeployment(backend, cores, async (deployment) => {
      await warmUp(deployment);
      for (const { name, spec, timesNumpy } of CASES) {
        const [whole, bare] = await byTurns(
          async () => (await timedSweep(deployment, spec)).rate,
          () => whileFrozen(deployment, () => kernel.rate(spec)),
        );
        const setting = `${name}, queue on ${backend}`;
        report(
          `Against NumPy, ${setting}`,
          whole / numpy,
          '×',
          `${rounded(whole)} and ${rounded(numpy)} points/s`,
          { atLeast: timesNumpy },
        );
        report(
          `Against the bare kernel, ${setting}`,
          (100 * whole) / bare,
          '%',
          `${rounded(whole)} and ${rounded(bare)} points/s`,
          { atLeast: 80 },
        );
      }
    });
  }
  await kernel.close();
}

export async function workerFigures(): Promise<void> {
  heading('Adding a worker');
  const kernels = [await BareKernel.warm(1), await BareKernel.warm(2)];
  const thin = withDistances(300);
  const [oneThread, twoThreads] = await byTurns(
    () => kernels[0].rate(thin),
    () => kernels[1].rate(thin),
  );
  report(
    'Two bare kernels against one, which bounds the rest',
    twoThreads / oneThread,
    '×',
    `${rounded(twoThreads)} and ${rounded(oneThread)} points/s, on 300 distances`,
  );
  await Promise.all(kernels.map((kernel) => kernel.close()));

  await withDeployment('postgres', 1, (one) =>
    withDeployment('postgres', 2, async (two) => {
      for (const deployment of [one, two]) await warmUp(deployment);
      for (const { name, spec } of CASES) {
        const busyCores: number[] = [];
        const [single, double] = await byTurns(
          async () => {
            const timing = await whileFrozen(two, () => timedSweep(one, spec));
            busyCores.push(timing.busyCores);
            return timing.rate;
          },
          async () => (await whileFrozen(one, () => timedSweep(two, spec))).rate,
        );
        report(
          `Two workers against one, ${name}`,
          double / single,
          '×',
          `${rounded(double)} and ${rounded(single)} points/s`,
          { atLeast: 1.7 },
        );
        report(
          `Cores busy with one worker, ${name}`,
          median(busyCores),
          '',
          `${availableParallelism()} cores can do ${rounded(availableParallelism() / median(busyCores))} times that`,
        );
      }
    }),
  );
}
