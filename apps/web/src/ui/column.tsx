import type { JSX } from 'preact';
import { cellOf, columnOf, formatCell } from '../text/columns.js';

export function ColumnLabel({ name }: { name: string }): JSX.Element {
  const { label, unit } = columnOf(name);
  return (
    <span>
      {label} {unit && <span class="unit">{unit}</span>}
    </span>
  );
}

/** Numbers are set flush right. */
export function alignmentOf(name: string): string | undefined {
  return ['float', 'integer'].includes(columnOf(name).type) ? 'number' : undefined;
}

export function ColumnHead({ name }: { name: string }): JSX.Element {
  return (
    <th scope="col" class={alignmentOf(name)} title={columnOf(name).description}>
      <ColumnLabel name={name} />
    </th>
  );
}

export function Cell({ name, row }: { name: string; row: object }): JSX.Element {
  return <td class={alignmentOf(name)}>{formatCell(name, cellOf(row, name))}</td>;
}
