import type { Dimension } from '#client';
import type { AxisDescription } from '#model';
import type { Grouping } from '#store';

/** What is known of a numeric column's values. A null count means that they are samples. */
export type Spread = Pick<AxisDescription, 'count' | 'scale' | 'min' | 'max'>;

export interface BinRule {
  /** Up to this many values are left as they are. */
  mostValues: number;
  bins: number;
  centre: Grouping['centre'];
}

/** Equal steps on the scale, rounded to as few digits as leave each within a hundredth of a bin. */
function binEdges(min: number, max: number, scale: Spread['scale'], bins: number): number[] {
  const at = (step: number): number =>
    scale === 'log' ? min * (max / min) ** (step / bins) : min + ((max - min) * step) / bins;
  const inner = Array.from({ length: bins - 1 }, (_, index) => {
    const [edge, width] = [at(index + 1), at(index + 1) - at(index)];
    return Number(edge.toFixed(Math.min(100, Math.max(0, Math.ceil(2 - Math.log10(width))))));
  });
  return [...new Set([min, ...inner.filter((edge) => edge > min && edge < max), max])];
}

export function planBins(
  column: string,
  spread: Spread,
  { mostValues, bins, centre }: BinRule,
): Grouping & { dimension: Dimension } {
  const { count, min, max } = spread;
  const scale = min !== null && min > 0 ? spread.scale : 'linear';
  const isBinned = min !== null && max !== null && min < max && (count === null || count > mostValues);
  const edges = isBinned ? binEdges(min, max, scale, bins) : null;
  return { column, edges, centre, dimension: { column, scale, bins: edges && edges.length - 1 } };
}
