import type { JSX } from 'preact';
import { describeStep, routeLosses } from '#drawing';
import { type Layout, type RouteStop, walk } from '#network';
import { formatFixed, NO_VALUE } from '../text/format.js';
import { Table } from '../ui/table.js';

const FIGURES = [
  { key: 'distance_m', label: 'At', unit: 'm', title: 'From the transmitter to the far side of the step.' },
  { key: 'loss_db', label: 'Loss', unit: 'dB', title: 'Since the step before.' },
  { key: 'level_db', label: 'Level', unit: 'dB', title: 'The power that travels on, against that sent.' },
] as const;

/** What each step from the transmitter to a receiver does to the power. */
export function RouteTable({ layout, route }: { layout: Layout; route: RouteStop[] }): JSX.Element {
  const descriptions = new Map<string, string>();
  walk(layout, (step, section) => descriptions.set(step.place, describeStep(step, section)));
  return (
    <Table label="Steps on the way" capped>
      <thead>
        <tr>
          <th scope="col">Step</th>
          {FIGURES.map(({ key, label, unit, title }) => (
            <th key={key} scope="col" class="number" title={title}>
              {label} <span class="unit">{unit}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {routeLosses(route).map((stop) => (
          <tr key={stop.place}>
            <th scope="row" class="wraps" title={stop.place}>
              {descriptions.get(stop.place)}
            </th>
            {FIGURES.map(({ key }) => (
              <td key={key} class="number">
                {stop[key] === null ? NO_VALUE : formatFixed(stop[key], 1)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
