import { POINT_STATUSES, WARNINGS } from '#channel';
import type { ParameterColumn } from '../types.js';
import { METRICS } from './outcomes.js';
import { type Parameter, PARAMETERS } from './parameters.js';

export interface ResultColumn {
  name: string;
  type: 'float' | 'integer' | 'text' | 'text[]';
  role: 'key' | 'parameter' | 'outcome' | 'metric';
  label: string;
  /** Empty where there is none. */
  unit: string;
  description: string;
}

function columnsOf({ kind, columns, label, unit, description }: Parameter): ResultColumn[] {
  const column = { name: columns[0], type: 'float', role: 'parameter', label, unit, description } as const;
  if (kind !== 'band') return [column];
  return [
    { ...column, type: 'text', unit: '' },
    { ...column, name: columns[1], label: 'Band start', description: 'Lowest frequency of the band.' },
    { ...column, name: columns[2], label: 'Band stop', description: 'Highest frequency of the band.' },
  ];
}

function unitless(
  role: ResultColumn['role'],
  name: string,
  type: ResultColumn['type'],
  label: string,
  description: string,
): ResultColumn {
  return { name, type, role, label, unit: '', description };
}

export const RESULT_COLUMNS: readonly ResultColumn[] = [
  unitless('key', 'sweep_id', 'text', 'Sweep', 'The sweep that the point belongs to.'),
  unitless('key', 'point_index', 'integer', 'Point', 'Position of the point in its sweep, from 0.'),
  ...PARAMETERS.flatMap(columnsOf),
  unitless('parameter', 'label', 'text', 'Label', 'The name given to the point in a point list.'),
  unitless(
    'outcome',
    'status',
    'text',
    'Status',
    `One of ${POINT_STATUSES.join(', ')}. Only ok has metrics.`,
  ),
  unitless(
    'outcome',
    'warnings',
    'text[]',
    'Warnings',
    `Reasons to doubt the metrics, out of ${WARNINGS.join(', ')}.`,
  ),
  unitless('outcome', 'mode_count', 'integer', 'Modes', "Number of modes that propagate at the band's stop."),
  unitless(
    'outcome',
    'dominant_mode',
    'text',
    'Dominant mode',
    'The mode that carries the most power to the receiver, over the band.',
  ),
  unitless(
    'outcome',
    'frequency_points',
    'integer',
    'Frequency points',
    'Number of frequency samples across the band.',
  ),
  ...METRICS.map((metric): ResultColumn => ({ type: 'float', role: 'metric', ...metric })),
];

export const PARAMETER_COLUMNS = RESULT_COLUMNS.filter(({ role }) => role === 'parameter').map(
  ({ name }) => name,
) as readonly ParameterColumn[];
