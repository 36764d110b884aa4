import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DuctSummary, ImportedSystem } from '#client';
import type { LengthUnit } from '#geometry';
import { countOf, formatCount } from '#input';
import { href } from '../shell/route.js';
import { formatFixed } from '../text/format.js';
import { Empty } from '../ui/empty.js';
import { LinkedRow } from '../ui/linked-row.js';
import { Panel } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import { TextInput } from '../ui/text-input.js';

/** Fewer all show at once. */
const SEARCHED_FROM = 12;

export function describeDucts(
  { ducts, duct_length_m, terminals }: DuctSummary,
  { symbol, metres }: LengthUnit,
): string {
  return `${countOf(ducts, 'duct')}, ${formatFixed(duct_length_m / metres, 1)} ${symbol} in all, and ${countOf(terminals, 'terminal')}`;
}

export function SystemList({ systems, unit }: { systems: ImportedSystem[]; unit: LengthUnit }): JSX.Element {
  const [sought, setSought] = useState('');
  const shown = systems
    .map((system, index) => ({ ...system, to: href('/import', { system: String(index + 1) }) }))
    .filter(({ name }) => name.toLowerCase().includes(sought.trim().toLowerCase()));
  return (
    <Panel
      title="Pick a system"
      hint={`The model has ${countOf(systems.length, 'system')} of connected ducts. The longest is first.`}
      actions={
        systems.length >= SEARCHED_FROM && (
          <TextInput
            aria-label="Find a system"
            placeholder="Find by name"
            value={sought}
            onText={setSought}
          />
        )
      }
    >
      <Table label="Systems" capped>
        <thead>
          <tr>
            <th>System</th>
            {['Ducts', `Length, ${unit.symbol}`, 'Terminals'].map((heading) => (
              <th key={heading} class="number">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ name, ducts, duct_length_m, terminals, to }) => (
            <LinkedRow key={to} to={to}>
              <th scope="row" class="wraps">
                <a href={to}>{name}</a>
              </th>
              <td class="number">{formatCount(ducts)}</td>
              <td class="number">{formatFixed(duct_length_m / unit.metres, 1)}</td>
              <td class="number">{formatCount(terminals)}</td>
            </LinkedRow>
          ))}
        </tbody>
      </Table>
      {shown.length === 0 && <Empty title="No system has that name" />}
    </Panel>
  );
}
