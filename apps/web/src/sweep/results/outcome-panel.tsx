import type { JSX } from 'preact';
import { isLayoutSweep } from '#client';
import { countOf, formatCount } from '#input';
import { api } from '../../data/api.js';
import { useResource } from '../../data/use-resource.js';
import { OutcomeBadge } from '../../point/outcome-badge.js';
import { explain, explainLink } from '../../point/outcomes.js';
import { formatShare } from '../../text/format.js';
import { Panel } from '../../ui/panel.js';
import { Toggles } from '../../ui/toggles.js';
import { revisionOf } from '../use-live-sweep.js';
import { changeRows, filtersIn, type ViewProps } from '../view-query.js';

/** How many points have each status and warning, what that means, and a way to see or hide them. */
export function OutcomePanel({ sweep, query }: ViewProps): JSX.Element | null {
  // Counted without its own filters, so that a hidden warning can be shown again.
  const filters = { ...filtersIn(query), status: undefined, warnings: undefined };
  const { data: summary } = useResource((signal) => api.summary(sweep.id, filters, signal), filters, {
    revision: revisionOf(sweep),
  });
  if (!summary || summary.count === 0) return null;

  const outcomes = Object.entries({ status: summary.statuses, warnings: summary.warnings }).flatMap(
    ([column, counts]) =>
      Object.entries(counts)
        .filter(([name, count]) => count > 0 && name !== 'ok')
        .map(([name, count]) => ({ column, name, count })),
  );
  const withSignal = `${formatCount(summary.statuses.ok)} of ${countOf(summary.count, isLayoutSweep(sweep) ? 'link' : 'point')} with a signal.`;
  return (
    <Panel title="Warnings" hint={outcomes.length > 0 ? withSignal : `None. ${withSignal}`}>
      {outcomes.length > 0 && (
        <ul class="outcomes">
          {outcomes.map(({ column, name, count }) => (
            <li key={name}>
              <OutcomeBadge name={name} ofLink={isLayoutSweep(sweep)} />
              <span class="count">
                <strong>{formatCount(count)}</strong>{' '}
                <span class="hint">{formatShare(count / summary.count)}</span>
              </span>
              <p class="hint">
                {isLayoutSweep(sweep) ? explainLink(name) : explain(name, sweep.resolved_spec)}
              </p>
              <Toggles
                label={`Points with ${name}`}
                choices={[
                  { value: name, label: 'Only' },
                  { value: `!${name}`, label: 'Hide' },
                ]}
                pressed={query.getAll(column)}
                onPress={(term) => {
                  const terms = query.getAll(column);
                  const others = terms.filter((other) => other.replace(/^!/, '') !== name);
                  changeRows({ [column]: terms.includes(term) ? others : [...others, term] });
                }}
              />
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
