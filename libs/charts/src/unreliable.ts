import { type Columns, describeUnreliable, UNRELIABLE } from '#model';
import { type ChartStyle, type Fragment, themeOf } from './frame.js';

/** A thin ×. */
const CROSS = 'M-1,-.7L-.7,-1L0,-.3L.7,-1L1,-.7L.3,0L1,.7L.7,1L0,.3L-.7,1L-1,.7L-.3,0Z';

/** A layer of crosses on the rows that pass `test`. The rim keeps them visible on any colour. */
export function crosses(test: string, encoding: Fragment, style: ChartStyle, size = 110): Fragment {
  const { ink, paper } = themeOf(style);
  return {
    transform: [{ filter: test }],
    mark: {
      type: 'point',
      shape: CROSS,
      size,
      filled: true,
      fill: ink,
      stroke: paper,
      strokeWidth: 0.5,
      opacity: 1,
    },
    // Null overrides what the other layers share.
    encoding: { color: { value: ink }, tooltip: null, ...encoding },
  };
}

export const HAS_UNRELIABLE = 'datum.unreliable_count > 0';

/** A picture in a file has no switch beside it, so it names the filter. */
export function explainCrosses(columns: Columns, count: number, { still }: ChartStyle): string {
  const remedy = still ? ` The filter warnings!=${UNRELIABLE} leaves them out.` : '';
  return `× marks ${describeUnreliable(columns, count)}.${remedy}`;
}
