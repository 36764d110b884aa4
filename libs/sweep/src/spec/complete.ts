import { InputError, IssueList } from '#input';
import { type Parameter, PARAMETERS } from '../registry/parameters.js';
import { clashingSize, DEFAULT_SHAPE, DUCT_SIZES, sizesOf, TWO_SHAPES } from '../registry/shapes.js';
import { readBand } from './band.js';
import { type Grid, type Setting, soleSetting } from './grid.js';
import type { PointSettings } from './listed-point.js';
import type { PointList } from './point-list.js';

export function defaultOf(parameter: Parameter): Setting {
  return parameter.kind === 'band' ? readBand(parameter.default) : parameter.default;
}

function describeMissing({ key, shape }: Parameter, isTableRow: boolean): string {
  if (!shape && isTableRow) return `The ${key} is required, and this row has none.`;
  if (!shape) return `The ${key} is required. Add it, as in "${key}: 10 m".`;
  return sizesOf(shape) === key
    ? `Other points have a size, and this one has none. Give its ${key}, or one in the grid for all that lack it.`
    : `A ${shape} duct needs both ${sizesOf(shape)}. Add the ${key}.`;
}

/**
 * The list's value of every parameter, and of `label`, that the grid does not vary: the point's own,
 * else the grid's single value, else the default. Where no point can differ, the one value stands for all.
 * A spec with no list has one that holds one blank point.
 */
export function completeList({ points, placeOf }: PointList, grid: Grid): Map<string, Setting[]> {
  const clash = clashingSize(grid);
  if (clash) {
    throw new InputError({
      field: `grid.${clash}`,
      message: `${TWO_SHAPES} To mix them, list the ducts under "points".`,
    });
  }
  const gridShape = DUCT_SIZES.find(({ key }) => grid.has(key))?.shape ?? DEFAULT_SHAPE;
  const shapeOf = (point: PointSettings): string =>
    DUCT_SIZES.find(({ key }) => point[key] !== undefined)?.shape ?? gridShape;
  const issues = new IssueList();
  const columns = new Map<string, Setting[]>([['label', points.map(({ label }) => label ?? null)]]);
  for (const parameter of PARAMETERS) {
    const { key, shape } = parameter;
    const appliesTo = (point: PointSettings): boolean => !shape || shape === shapeOf(point);
    const takesFromGrid = (point: PointSettings): boolean => point[key] === undefined && appliesTo(point);
    const sole = soleSetting(grid.get(key));
    const isVaried = grid.has(key) && sole === undefined;
    if (grid.has(key) && !(isVaried ? points.every(takesFromGrid) : points.some(takesFromGrid))) {
      issues.add(
        `grid.${key}`,
        `The points set ${shape ? 'the duct' : key} too. Give it in the grid or in the points, not in both.`,
      );
    }
    if (isVaried) continue;
    const isSetNowhere = points.every(takesFromGrid);
    // Among ducts that have sizes, one with none was forgotten, and the default would pass for its size.
    const fallback = sole ?? (shape && !isSetNowhere ? null : defaultOf(parameter));
    const settings = (isSetNowhere || !points.some(appliesTo) ? points.slice(0, 1) : points).map(
      (point, index) => {
        const setting = appliesTo(point) ? (point[key] ?? fallback) : null;
        if (setting === null && appliesTo(point)) {
          const place = placeOf(index, key);
          issues.add(place, describeMissing(parameter, place.line !== undefined));
        }
        return setting;
      },
    );
    columns.set(key, settings);
  }
  issues.throwIfAny();
  return columns;
}
