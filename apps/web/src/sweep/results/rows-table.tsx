import type { JSX } from 'preact';
import { plottableAxes } from '#charts';
import type { ResultRow, SweepDetail } from '#client';
import { OutcomeBadge } from '../../point/outcome-badge.js';
import { columnOf } from '../../text/columns.js';
import { alignmentOf, Cell, ColumnLabel } from '../../ui/column.js';
import { Icon } from '../../ui/icon.js';
import { LinkedRow } from '../../ui/linked-row.js';
import { Table } from '../../ui/table.js';
import { changeRows, metricsOf, pointHref } from '../view-query.js';

const LEADING = [
  'label',
  'fit_correlation',
  'fit_rms_error_db',
  'path_gain_db',
  'rms_delay_spread_ns',
  'capacity_mbps',
];

/** What varies, then what came of it; in each, what is read most comes first. */
function columnsOf(sweep: SweepDetail): string[] {
  const ordered = (names: string[]): string[] => [
    ...new Set([...LEADING.filter((name) => names.includes(name)), ...names]),
  ];
  const axes = plottableAxes(sweep).map(({ column }) => column);
  return [...ordered(axes), ...ordered(metricsOf(sweep)), 'mode_count', 'dominant_mode'];
}

function SortHead({ name, sort }: { name: string; sort: string }): JSX.Element {
  const order = sort === name ? 'ascending' : sort === `-${name}` ? 'descending' : undefined;
  return (
    <th scope="col" class={alignmentOf(name)} aria-sort={order} title={columnOf(name).description}>
      <button class="sort" onClick={() => changeRows({ sort: order === 'ascending' ? `-${name}` : name })}>
        <ColumnLabel name={name} />
        {order && <Icon name={order === 'ascending' ? 'up' : 'down'} />}
      </button>
    </th>
  );
}

export function RowsTable({
  sweep,
  rows,
  sort,
}: {
  sweep: SweepDetail;
  rows: ResultRow[];
  sort: string;
}): JSX.Element {
  const columns = columnsOf(sweep);
  return (
    <Table label="Rows">
      <thead>
        <tr>
          {['point_index', 'status', ...columns].map((name) => (
            <SortHead key={name} name={name} sort={sort} />
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => {
          const to = pointHref(sweep.id, row.point_index);
          return (
            <LinkedRow key={row.point_index} to={to}>
              <th scope="row" class="number">
                <a href={to} aria-label={`Point ${row.point_index}`}>
                  {row.point_index}
                </a>
              </th>
              <td class="badges">
                {(row.warnings.length > 0 && row.status === 'ok' ? row.warnings : [row.status]).map(
                  (name) => (
                    <OutcomeBadge key={name} name={name} />
                  ),
                )}
              </td>
              {columns.map((name) => (
                <Cell key={name} name={name} row={row} />
              ))}
            </LinkedRow>
          );
        })}
      </tbody>
    </Table>
  );
}
