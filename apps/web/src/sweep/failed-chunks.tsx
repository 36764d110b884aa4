import type { JSX } from 'preact';
import type { AnySweepDetail } from '#client';
import { countOf, formatCount } from '#input';
import { Notice } from '../ui/notice.js';
import { Table } from '../ui/table.js';

export function FailedChunks({ sweep }: { sweep: AnySweepDetail }): JSX.Element | null {
  const { failed_points, failed_chunks, error, status } = sweep;
  if (failed_points === 0) return null;
  return (
    <Notice tone="error">
      <strong>{countOf(failed_points, 'point')} could not be computed or stored.</strong>
      {error && <p>Reason: {error}</p>}
      {status !== 'cancelled' && sweep.outdated_by === null && (
        <p>Once the cause is mended, Retry runs just those points.</p>
      )}
      <details>
        <summary>Failed chunks</summary>
        <Table label="Failed chunks" capped>
          <thead>
            <tr>
              <th scope="col">Points</th>
              <th scope="col">Attempts</th>
              <th scope="col">Reason</th>
            </tr>
          </thead>
          <tbody>
            {failed_chunks.map(({ start_index, end_index, attempts, error }) => (
              <tr key={start_index}>
                <td>
                  {formatCount(start_index)} to {formatCount(end_index - 1)}
                </td>
                <td>{attempts}</td>
                <td class="prose">{error}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      </details>
    </Notice>
  );
}
