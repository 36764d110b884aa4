import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { chooseView, loadPlotData, type PlotData, type PlotView, sweepChart } from '#charts';
import { type AnySweepDetail, isLayoutSweep, type Query } from '#client';
import { ChartView, preloadCharts } from '../../chart/chart-view.js';
import type { Datum } from '../../chart/pointer.js';
import { api } from '../../data/api.js';
import { useAction } from '../../data/use-action.js';
import { useResource } from '../../data/use-resource.js';
import { navigate } from '../../shell/route.js';
import { columnOf } from '../../text/columns.js';
import { DownloadLink } from '../../ui/download-link.js';
import { Loaded } from '../../ui/loaded.js';
import { ErrorNotice } from '../../ui/notice.js';
import { SqlButton } from '../../ui/sql-button.js';
import { revisionOf } from '../use-live-sweep.js';
import { askedView, filtersIn, NONE, rowHref, type ViewProps } from '../view-query.js';
import { KindSwitch, PlotControls } from './plot-controls.js';

const HEIGHT = 420;

/** A URL may ask for what cannot be drawn. The controls then show the default, and the plot says why. */
function viewForControls({ sweep, query }: ViewProps): PlotView {
  try {
    return chooseView(sweep, askedView(query), filtersIn(query));
  } catch {
    return { ...chooseView(sweep), ...(askedView(query).kind && { kind: askedView(query).kind }) };
  }
}

function pictureQuery({ view, filters }: PlotData): Query {
  const chosen = Object.fromEntries(Object.entries(view).filter(([, value]) => value !== null));
  return { ...filters, series: NONE, panel: NONE, ...chosen };
}

/** A CDF's dots are values of real rows; every other dot names its group's first point. */
async function rowBehind(
  sweep: AnySweepDetail,
  { view, filters }: PlotData,
  datum: Datum,
): Promise<object | undefined> {
  const firstWith = async (column: string, value: unknown): Promise<object | undefined> =>
    (await api.results(sweep.id, { ...filters, [column]: String(value), limit: 1 })).data.at(0);
  if (view.kind === 'cdf') return firstWith(view.metric, datum.value);
  if (datum.point_index === undefined) return undefined;
  if (!isLayoutSweep(sweep)) return datum;
  // A layout's point has a row for each link, which the filters or the dot's own group tell apart.
  return { ...(await firstWith('point_index', datum.point_index)), ...datum };
}

export function PlotPanel({ sweep, query, onAnswered }: ViewProps & { onAnswered: () => void }): JSX.Element {
  const [asked, filters] = [askedView(query), filtersIn(query)];
  const view = viewForControls({ sweep, query });
  const plot = useResource(
    async (signal) => ({
      sweep,
      ...(await loadPlotData(api, sweep, chooseView(sweep, asked, filters), filters, signal)),
    }),
    [asked, filters],
    { revision: revisionOf(sweep) },
  );
  useEffect(preloadCharts, []);
  useEffect(() => void (!plot.isStale && onAnswered()), [plot.isStale]);
  const opening = useAction();
  const open = (data: PlotData) => (datum: Datum) =>
    opening.run(async () => {
      const row = await rowBehind(sweep, data, datum);
      if (row) navigate(rowHref(sweep, row));
    });
  const pictureUrl = (format: string): string =>
    api.http.url(`/sweeps/${sweep.id}/plot.${format}`, plot.data && pictureQuery(plot.data));

  return (
    <section class="panel plot" aria-label="Plot">
      <div class="panel-head">
        <div>
          <KindSwitch sweep={sweep} view={view} />
        </div>
        <div class="row tight">
          <DownloadLink label="SVG" url={pictureUrl('svg')} />
          <DownloadLink label="PNG" url={pictureUrl('png')} />
          <SqlButton sql={plot.data?.reply.sql} />
        </div>
      </div>
      <PlotControls sweep={sweep} view={view} />
      <ErrorNotice error={opening.error} />
      <div style={{ minHeight: HEIGHT }}>
        <Loaded resource={plot}>
          {(data) => (
            <ChartView
              label={`Plot of ${columnOf(sweep, data.view.metric).label}`}
              height={HEIGHT}
              draw={(style) => sweepChart(data.sweep, data, style)}
              inputs={[data]}
              onPick={data.route === 'sensitivity' ? undefined : open(data)}
            />
          )}
        </Loaded>
      </div>
    </section>
  );
}
