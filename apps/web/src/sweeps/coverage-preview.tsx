import type { JSX } from 'preact';
import type { Sweep } from '#client';
import { LayoutDrawing } from '../coverage/layout-drawing.js';
import { api } from '../data/api.js';
import { useResource } from '../data/use-resource.js';
import { Loading } from '../ui/loaded.js';
import { Panel } from '../ui/panel.js';
import { FittingsProgress, isComputingFittings } from './sweep-progress.js';

/** A building's first point. It waits for the sweep's first rows, so as not to compute the same fittings. */
export function CoveragePreview({ sweep }: { sweep: Sweep }): JSX.Element | null {
  const hasRows = sweep.done_points > 0;
  const { data, error } = useResource(
    async (signal) => (hasRows ? api.layoutPoint(sweep.id, 0, { signal }) : undefined),
    hasRows,
  );
  if (error) return null;
  const to = `#/sweeps/${sweep.id}`;
  return (
    <Panel
      title={`Coverage of ${sweep.name}`}
      actions={
        <a class="button" href={to}>
          Explore it
        </a>
      }
    >
      {data ? (
        <a class="preview" href={to} tabIndex={-1}>
          <LayoutDrawing layout={data.layout} detail={data} view="plan" />
        </a>
      ) : isComputingFittings(sweep) ? (
        <FittingsProgress {...sweep} />
      ) : (
        <Loading />
      )}
    </Panel>
  );
}
