import type { JSX } from 'preact';
import { plottableAxes } from '#charts';
import { Columns, unreliableWarnings } from '#model';
import type { SweepDetail } from '#client';
import { api } from '../../data/api.js';
import { useResource } from '../../data/use-resource.js';
import { explain } from '../../point/outcomes.js';
import { columnFacts, columnsOf } from '../../text/columns.js';
import { Facts } from '../../ui/facts.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { revisionOf } from '../use-live-sweep.js';
import { filtersIn, pointHref, type ViewProps } from '../view-query.js';

export const BEST_FIT_FIRST = '-fit_correlation';

export function BestFit({ sweep, query }: ViewProps<SweepDetail>): JSX.Element | null {
  const wanted = { ...filtersIn(query), sort: BEST_FIT_FIRST, limit: 1 };
  const page = useResource((signal) => api.results(sweep.id, wanted, signal), wanted, {
    revision: revisionOf(sweep),
  });
  const best = page.data?.data[0];
  if (best?.fit_correlation == null) return null;
  const columns = [
    ...plottableAxes(sweep).map(({ column }) => column),
    'fit_correlation',
    'fit_rms_error_db',
  ];
  const unreliable = unreliableWarnings(new Columns(sweep.columns));
  return (
    <Panel
      title={sweep.status === 'completed' ? 'Best fit' : 'Best fit so far'}
      actions={
        <>
          <a class="button" href={`#/measurements/${sweep.measurement_id}`}>
            The measurement
          </a>
          <a class="button primary" href={pointHref(sweep.id, best.point_index)}>
            Compare the curves
          </a>
        </>
      }
    >
      <Facts layout="figures" facts={columnFacts(columnsOf(sweep, columns), best)} />
      {best.warnings
        .filter((name) => unreliable.includes(name))
        .map((name) => (
          <Notice key={name} tone="warning">
            <strong>This point is unreliable: {name}.</strong> {explain(name, sweep.resolved_spec)}
          </Notice>
        ))}
    </Panel>
  );
}
