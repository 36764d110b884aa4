import { RESULT_COLUMNS, type ResultColumn } from '#sweep';
import { formatFixed, formatNumber, NO_VALUE } from './format.js';

const BY_NAME = new Map(RESULT_COLUMNS.map((column) => [column.name, column]));

/** A name that is no column, as a URL may hold, stands for itself until the server refuses it. */
export function columnOf(name: string): ResultColumn {
  return BY_NAME.get(name) ?? { name, type: 'text', role: 'outcome', label: name, unit: '', description: '' };
}

export function labelWithUnit(name: string): string {
  const { label, unit } = columnOf(name);
  return unit ? `${label} (${unit})` : label;
}

/** Metrics have fixed decimals, so that a column of them lines up. */
export function formatCell(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value !== 'number') return value == null ? NO_VALUE : String(value);
  const { type, role, unit } = columnOf(name);
  if (type === 'integer') return String(value);
  return role === 'metric' ? formatFixed(value, unit ? 2 : 4) : formatNumber(value, 5);
}

export function formatWithUnit(name: string, value: unknown): string {
  const { unit } = columnOf(name);
  return typeof value === 'number' && unit ? `${formatCell(name, value)} ${unit}` : formatCell(name, value);
}
