import { Command, InvalidArgumentError, Option } from 'commander';
import { Deployment } from '../../e2e/support/deployment.js';
import { availableBackends, type Backend } from '../../e2e/support/services.js';
import { LOCK_SECONDS, Soak, WORKERS } from './soak.js';

function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of 1 or more.');
}

const {
  seed,
  faults,
  backend: chosen,
} = new Command('npm run soak --')
  .description('Run sweeps under a random mix of faults, and compare their rows with an undisturbed run.')
  .option('--seed <number>', 'fixes the faults, their order and their length', positiveInteger, 1)
  .option('--faults <count>', 'how many on each backend', positiveInteger, 100)
  .addOption(new Option('--backend <name>', 'only this queue backend').choices(['postgres', 'redis']))
  .parse()
  .opts<{ seed: number; faults: number; backend?: Backend }>();

for (const backend of chosen ? [chosen] : availableBackends('the soak')) {
  const startedAtMs = performance.now();
  const env = { DUCTSWEEP_LOCK_SECONDS: String(LOCK_SECONDS) };
  const deployment = await Deployment.start({ backend, workers: WORKERS, env });
  try {
    const soak = await Soak.prepare(deployment, seed);
    const result = await soak.run(faults, (line) => console.error(`${backend} ${line}`));
    const seconds = Math.round((performance.now() - startedAtMs) / 1000);
    console.log(JSON.stringify({ backend, seed, seconds, ...result }, null, 2));
  } finally {
    await deployment.dispose();
  }
}
