import type { JSX } from 'preact';
import { describeValue, plottableAxes } from '#charts';
import type { Channel, SweepDetail } from '#client';
import { DUCT_SIZE_COLUMNS } from '#sweep';
import { api } from '../data/api.js';
import { useResource } from '../data/use-resource.js';
import { lastView } from '../sweep/last-view.js';
import { pointHref } from '../sweep/view-query.js';
import { columnOf } from '../text/columns.js';
import { Icon } from '../ui/icon.js';
import { Missing } from '../ui/missing.js';
import { PageHead } from '../ui/page-head.js';
import { OutcomeBadge } from './outcome-badge.js';
import { PointDetail } from './point-detail.js';
import { loadSwept } from './variation.js';

const ALWAYS_NAMED = ['distance_m', ...DUCT_SIZE_COLUMNS, 'gamma', 'band'] as const;

function describePoint(sweep: SweepDetail, { result }: Channel): string {
  return [...new Set([...ALWAYS_NAMED, ...plottableAxes(sweep).map(({ column }) => column)])]
    .filter((name) => name !== 'label' && result[name] !== null)
    .map((name) => `${name === 'gamma' ? 'Γ' : columnOf(name).label} ${describeValue(name, result[name])}`)
    .join(' · ');
}

export function PointPage({
  id,
  index,
  query,
}: {
  id: string;
  index: string;
  query: URLSearchParams;
}): JSX.Element {
  const { data: sweep, error } = useResource((signal) => api.get(id, signal), id);
  const point = useResource(
    async (signal) => sweep && { index: Number(index), channel: await loadSwept(sweep, index, signal) },
    [sweep?.id, index],
  );
  const back = sweep ? { label: sweep.name, to: lastView(id) } : { label: 'Sweeps', to: '#/' };
  if (!sweep || !point.data) return <Missing error={error ?? point.error} back={back} />;

  const { channel } = point.data;
  const { label, status } = channel.result;
  const title = `Point ${point.data.index}`;
  const step = (by: number): JSX.AnchorHTMLAttributes => {
    const to = Number(index) + by;
    return to >= 0 && to < sweep.total_points
      ? { href: pointHref(id, to, query) }
      : { role: 'link', 'aria-disabled': true };
  };
  return (
    <>
      <PageHead
        title={label ? `${title}: ${label}` : title}
        back={back}
        badge={<OutcomeBadge name={status} />}
        summary={describePoint(sweep, channel)}
      >
        <a class="button" {...step(-1)}>
          <Icon name="left" />
          Previous
        </a>
        <a class="button" {...step(1)}>
          Next
          <Icon name="right" />
        </a>
      </PageHead>
      <PointDetail
        sweep={sweep}
        swept={channel}
        subject={`${sweep.name} point ${point.data.index}`}
        query={query}
      />
    </>
  );
}
