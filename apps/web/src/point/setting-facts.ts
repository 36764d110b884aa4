import type { ChannelOptions } from '#channel';
import { describeValue } from '#charts';
import { OPTIONS, PARAMETER_COLUMNS, physicsOf, type SweepPoint } from '#sweep';
import { columnOf } from '../text/columns.js';
import type { Fact } from '../ui/facts.js';

export function parameterFacts(point: Partial<SweepPoint>): Fact[] {
  return PARAMETER_COLUMNS.filter((name) => point[name] != null).map((name) => {
    const { label, description } = columnOf(name);
    return { label, title: description, value: describeValue(columnOf(name), point[name] ?? null, 6) };
  });
}

export function optionFacts(options: ChannelOptions): Fact[] {
  const facts = OPTIONS.map(({ key, label, description, kind }) => ({
    label,
    title: description,
    value: [options[key] ?? 'all'].flat().join(' ').replace(/^-/, '−') + (kind === 'decibels' ? ' dB' : ''),
  }));
  return [{ label: 'Physics', value: physicsOf(options) ?? 'mixed' }, ...facts];
}
