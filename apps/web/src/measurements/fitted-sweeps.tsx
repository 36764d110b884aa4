import type { JSX } from 'preact';
import { api } from '../data/api.js';
import { useResource } from '../data/use-resource.js';
import { StatusBadge } from '../sweeps/status-badge.js';
import { formatTime } from '../text/format.js';
import { Panel } from '../ui/panel.js';

const NEWEST_SEARCHED = 1000;

export function FittedSweeps({ measurementId }: { measurementId: string }): JSX.Element {
  const { data: page } = useResource((signal) => api.list({ limit: NEWEST_SEARCHED }, signal), null);
  const fitted = page?.data.filter(({ measurement_id }) => measurement_id === measurementId) ?? [];
  return (
    <Panel
      title="Sweeps fitted to it"
      hint={`${page && fitted.length === 0 ? 'None yet. ' : ''}To compare it with any point, open that point and choose it as the overlay.`}
    >
      {fitted.map(({ id, name, status, created_at }) => (
        <div key={id} class="row sweep-name">
          <a href={`#/sweeps/${id}`}>{name}</a>
          <StatusBadge status={status} />
          <span class="hint">{formatTime(created_at)}</span>
        </div>
      ))}
    </Panel>
  );
}
