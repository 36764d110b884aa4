import { InputError, isRecord } from '#input';
import { PARAMETERS, type PointSettings, readPointList, readSpecFile, resolveSpec } from '#sweep';
import { type Spec, valueAt } from './spec-text.js';

/** The CSV text, or the list of points, in a file. */
export async function pointsInFile(bytes: Uint8Array, fileName: string): Promise<unknown> {
  const points = valueAt((await readSpecFile(bytes, fileName)).spec, ['points']);
  if (points == null)
    throw new InputError(`${fileName} holds no points. Choose a CSV or .xlsx file with a row for each.`);
  return points;
}

/** A longer list cannot be read between two keys. */
const MOST_READ = { characters: 200_000, points: 3000 };

/** Null for a list that is too long, or has a mistake. */
export function readPoints(points: unknown, gridKeys: string[]): PointSettings[] | null {
  if (typeof points === 'string' && points.length > MOST_READ.characters) return null;
  if (Array.isArray(points) && points.length > MOST_READ.points) return null;
  try {
    return readPointList(points, new Set(gridKeys)).points;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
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
