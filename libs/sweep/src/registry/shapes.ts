import type { ParameterColumn } from '../types.js';
import { PARAMETERS } from './parameters.js';

export const DUCT_SIZES = PARAMETERS.filter(({ shape }) => shape !== undefined);

/** A point has null in those of every cross-section but its own. */
export const DUCT_SIZE_COLUMNS: readonly ParameterColumn[] = DUCT_SIZES.map(({ columns }) => columns[0]);

export const DEFAULT_SHAPE = 'circular';

/** Such as "width and height". */
export function sizesOf(shape: string | undefined): string {
  return DUCT_SIZES.filter((size) => size.shape === shape)
    .map(({ key }) => key)
    .join(' and ');
}

const SHAPES = [...new Set(DUCT_SIZES.map(({ shape }) => shape))];

export const TWO_SHAPES = `A duct is ${SHAPES.join(' or ')}. Give ${SHAPES.map(sizesOf).join(', or ')}, but not both.`;

/** The key of a given size, if another cross-section's size is given too. */
export function clashingSize(given: { has(key: string): boolean }): string | undefined {
  const [first, ...others] = DUCT_SIZES.filter(({ key }) => given.has(key));
  return others.some(({ shape }) => shape !== first.shape) ? first.key : undefined;
}
