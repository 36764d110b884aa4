import { InputError, isRecord } from '#input';
import { PARAMETERS, readSpecFile, resolveSpec } from '#sweep';
import { type Spec, valueAt } from './spec-text.js';

/** The CSV text, or the list of points, in a file. */
export async function pointsInFile(bytes: Uint8Array, fileName: string): Promise<unknown> {
  const points = valueAt((await readSpecFile(bytes, fileName)).spec, ['points']);
  if (points == null)
    throw new InputError(`${fileName} holds no points. Choose a CSV or .xlsx file with a row for each.`);
  return points;
}

function refusedFields(spec: Spec): string[] {
  try {
    resolveSpec(spec);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.issues.map(({ field }) => field);
    throw error;
  }
}

/** The grid's parameters that are right in themselves, but that these points set too. */
export function displacedBy(points: unknown, spec: Spec): string[] {
  const grid = valueAt(spec, ['grid']);
  if (!isRecord(grid)) return [];
  const [before, after] = [refusedFields({ grid }), refusedFields({ grid, points })];
  return PARAMETERS.map(({ key }) => key).filter(
    (key) => after.includes(`grid.${key}`) && !before.includes(`grid.${key}`),
  );
}
