import { InputError, IssueList } from '#input';
import { type Parameter, PARAMETERS } from '../registry/parameters.js';
import { readBand } from './band.js';
import { type Grid, type Setting, soleSetting } from './grid.js';
import { type PointSettings, TWO_SHAPES } from './listed-point.js';
import type { PointList } from './point-list.js';

function defaultOf(parameter: Parameter): Setting {
  return parameter.kind === 'band' ? readBand(parameter.default) : parameter.default;
}

function isRectangular(point: PointSettings, grid: Grid): boolean {
  if (point.diameter !== undefined) return false;
  return point.width !== undefined || point.height !== undefined || grid.has('width') || grid.has('height');
}

function describeMissing({ key, stage }: Parameter): string {
  return stage === 'duct'
    ? `A rectangular duct needs both width and height. Add the ${key}.`
    : `The ${key} is required. Add it, as in "${key}: 10 m".`;
}

/**
 * The list's value of every parameter, and of `label`, that the grid does not vary: the point's own,
 * else the grid's single value, else the default. Where no point can differ, the one value stands for all.
 * A spec with no list has one that holds one blank point.
 */
export function completeList({ points, placeOf }: PointList, grid: Grid): Map<string, Setting[]> {
  if (grid.has('diameter') && (grid.has('width') || grid.has('height'))) {
    throw new InputError({
      field: 'grid.diameter',
      message: `${TWO_SHAPES} To mix them, list the ducts under "points".`,
    });
  }
  const issues = new IssueList();
  const columns = new Map<string, Setting[]>([['label', points.map(({ label }) => label ?? null)]]);
  for (const parameter of PARAMETERS) {
    const { key } = parameter;
    const appliesTo = (point: PointSettings): boolean =>
      parameter.stage !== 'duct' || isRectangular(point, grid) !== (key === 'diameter');
    const takesFromGrid = (point: PointSettings): boolean => point[key] === undefined && appliesTo(point);
    const sole = soleSetting(grid.get(key));
    const isVaried = grid.has(key) && sole === undefined;
    if (grid.has(key) && !(isVaried ? points.every(takesFromGrid) : points.some(takesFromGrid))) {
      issues.add(
        `grid.${key}`,
        `The points set ${parameter.stage === 'duct' ? 'the duct' : key} too. Give it in the grid or in the points, not in both.`,
      );
    }
    if (isVaried) continue;
    const fallback = sole ?? defaultOf(parameter);
    const isSetNowhere = points.every(takesFromGrid);
    const settings = (isSetNowhere || !points.some(appliesTo) ? points.slice(0, 1) : points).map(
      (point, index) => {
        const setting = appliesTo(point) ? (point[key] ?? fallback) : null;
        if (setting === null && appliesTo(point)) issues.add(placeOf(index, key), describeMissing(parameter));
        return setting;
      },
    );
    columns.set(key, settings);
  }
  issues.throwIfAny();
  return columns;
}
