import type { ResultColumn } from '#model';
import { RESULT_COLUMNS } from '#sweep';
import type { Fact } from '../ui/facts.js';
import { formatFixed, formatNumber, NO_VALUE } from './format.js';

const BY_NAME = new Map(RESULT_COLUMNS.map((column) => [column.name, column]));

/** A name that is no column, as a URL may hold, stands for itself until the server refuses it. */
export function columnOf(name: string): ResultColumn {
  return BY_NAME.get(name) ?? { name, type: 'text', role: 'outcome', label: name, unit: '', description: '' };
}

export function columnChoices(names: readonly string[]): { value: string; label: string }[] {
  return names.map((value) => ({ value, label: columnOf(value).label }));
}

/** Metrics have fixed decimals, so that a column of them lines up. */
export function formatCell(name: string, value: unknown): string {
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value !== 'number') return value == null ? NO_VALUE : String(value);
  const { type, role, unit } = columnOf(name);
  if (type === 'integer') return String(value);
  return role === 'metric' ? formatFixed(value, unit ? 2 : 5) : formatNumber(value, 5);
}

function formatWithUnit(name: string, value: unknown): string {
  const { unit } = columnOf(name);
  return typeof value === 'number' && unit ? `${formatCell(name, value)} ${unit}` : formatCell(name, value);
}

export function cellOf(row: object, name: string): unknown {
  return (row as Record<string, unknown>)[name];
}

export function columnFacts(names: readonly string[], row: object): Fact[] {
  return names.map((name) => {
    const { label, description } = columnOf(name);
    return { label, title: description, value: formatWithUnit(name, cellOf(row, name)) };
  });
}
