import type { JSX } from 'preact';
import type { Reach, ReachGroup, SweepDetail } from '#client';
import { countOf } from '#input';
import { UNRELIABLE } from '#model';
import { columnsOf } from '../../text/columns.js';
import { formatNumber, NO_VALUE } from '../../text/format.js';
import { Cell, ColumnHead } from '../../ui/column.js';
import { LinkedRow } from '../../ui/linked-row.js';
import { Table } from '../../ui/table.js';
import { pointHref } from '../view-query.js';

const MOST_ROWS = 300;

const metres = (value: number | null): string => (value === null ? NO_VALUE : `${formatNumber(value, 3)} m`);

function describeReach({ reach_m, first_failure_m }: ReachGroup): string {
  if (reach_m === null) return 'none';
  return first_failure_m === null ? `≥ ${metres(reach_m)}` : metres(reach_m);
}

function labelsOf(sweep: SweepDetail, names: string[]): string {
  return columnsOf(sweep, names)
    .map(({ label }) => label)
    .join(', ');
}

function describeLimit(sweep: SweepDetail, { limited_by, first_failure_m }: ReachGroup): string {
  if (first_failure_m === null) return 'The end of the sweep';
  return `${labelsOf(sweep, limited_by)} at ${metres(first_failure_m)}`;
}

export function ReachTable({
  sweep,
  reach: { data, by, across },
}: {
  sweep: SweepDetail;
  reach: Reach;
}): JSX.Element {
  const designs = data.slice(0, MOST_ROWS);
  const columns = columnsOf(sweep, by);
  return (
    <>
      <Table label="Reach" capped>
        <thead>
          <tr>
            {columns.map((column) => (
              <ColumnHead key={column.name} column={column} />
            ))}
            <th scope="col" class="number">
              Reach
            </th>
            <th scope="col">Limited by</th>
            <th scope="col" class="number" title="Whatever fails before it.">
              Farthest that passes
            </th>
          </tr>
        </thead>
        <tbody>
          {designs.map((design) => {
            const to = pointHref(sweep.id, design.point_index);
            return (
              <LinkedRow key={to} to={to}>
                {columns.map((column) => (
                  <Cell key={column.name} column={column} row={design} />
                ))}
                <td class="number">
                  <a href={to}>
                    <strong>{describeReach(design)}</strong>
                  </a>
                </td>
                <td>
                  {describeLimit(sweep, design)}{' '}
                  {design.unreliable_distances > 0 && (
                    <span
                      class="badge doubtful"
                      title={`Points at ${countOf(design.unreliable_distances, 'distance')} behind this answer gain power or are aliased.`}
                    >
                      {UNRELIABLE}
                    </span>
                  )}
                </td>
                <td class="number">{metres(design.farthest_m)}</td>
              </LinkedRow>
            );
          })}
        </tbody>
      </Table>
      {across.length > 0 && <p class="hint">Each distance is judged across: {labelsOf(sweep, across)}.</p>}
      {data.length > MOST_ROWS && (
        <p class="hint">
          The best {MOST_ROWS} of {countOf(data.length, 'design')}. Filter to see the others.
        </p>
      )}
    </>
  );
}
