import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { packagePath, UserError } from '#runtime';

/** These pin OpenBLAS to an old kernel, which would slow the baseline. */
const env = {
  ...process.env,
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
  PYTHONDONTWRITEBYTECODE: '1',
};

async function runBaseline(script: string, ...args: string[]): Promise<number> {
  try {
    return Number(
      (
        await promisify(execFile)(
          process.env.PYTHON ?? 'python3',
          [packagePath('bench', 'baseline', script), ...args],
          { env },
        )
      ).stdout,
    );
  } catch (error) {
    throw new UserError(
      `The baseline needs Python with NumPy and SciPy; PYTHON names the interpreter.\n${(error as Error).message}`,
    );
  }
}

/** The summed rates of so many copies at once. */
async function onCores(cores: number, script: string, ...args: string[]): Promise<number> {
  const rates = await Promise.all(Array.from({ length: cores }, () => runBaseline(script, ...args)));
  return rates.reduce((sum, rate) => sum + rate);
}

/** Points a second of as many copies of the NumPy script at once: the best of three, which favours it. */
export async function numpyRate(cores: number): Promise<number> {
  let best = 0;
  for (let round = 0; round < 3; round++) best = Math.max(best, await onCores(cores, 'baseline.py'));
  return best;
}

/** The same in layouts a second. The script takes the best of its own passes. */
export function numpyLayoutRate(cores: number, layoutsFile: string): Promise<number> {
  return onCores(cores, 'score.py', layoutsFile);
}
