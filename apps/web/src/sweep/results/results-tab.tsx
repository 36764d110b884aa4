import type { JSX } from 'preact';
import { FilterPanel } from '../filters/filter-panel.js';
import type { ViewProps } from '../view-query.js';
import { BestFit } from './best-fit.js';
import { OutcomePanel } from './outcome-panel.js';
import { PlotPanel } from './plot-panel.js';
import { RowsPanel } from './rows-panel.js';

export function ResultsTab(props: ViewProps): JSX.Element {
  return (
    <>
      {props.sweep.measurement_id && <BestFit {...props} />}
      <div class="with-side">
        <PlotPanel {...props} />
        <FilterPanel {...props} onResults />
      </div>
      <OutcomePanel {...props} />
      <RowsPanel {...props} />
    </>
  );
}
