import type { Sweep } from '#client';
import { formatCount } from '#input';
import { describeOutdated } from '#model';

/** What limits any answer that is worked out from the sweep's rows. */
export function caveatsOf({ status, done_points, total_points, outdated_by }: Sweep): string[] {
  return [
    ...(status === 'completed'
      ? []
      : [`Only ${formatCount(done_points)} of ${formatCount(total_points)} points are computed.`]),
    ...(outdated_by === null ? [] : [describeOutdated(outdated_by)]),
  ];
}
