import type { ChannelResult, ResponseMetrics } from '#channel';
import type { Dimension, GroupKey } from '#client';
import { DUCT_SIZE_COLUMNS, RESULT_COLUMNS, type ResultColumn, type SweepPoint } from '#sweep';

const COLUMNS = new Map(RESULT_COLUMNS.map((column) => [column.name, column]));
const PREFIXES = [
  [1e9, 'G'],
  [1e6, 'M'],
  [1e3, 'k'],
] as const;
const PREFIXED_UNITS = ['Hz', 'S/m'];

export function columnOf(name: string): ResultColumn {
  const column = COLUMNS.get(name);
  if (!column) throw new RangeError(`${name} is not a result column`);
  return column;
}

/** Such as "Distance (m)". */
export function columnTitle(name: string): string {
  const { label, unit } = columnOf(name);
  return unit ? `${label} (${unit})` : label;
}

/** A label inside a sentence. */
export function columnNoun(name: string): string {
  return name === 'gamma'
    ? 'Γ'
    : columnOf(name).label.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase());
}

export function formatNumber(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits))).replace(/^-/, '−');
}

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(0, Math.floor(Math.log10(bytes) / 3)));
  return `${formatNumber(bytes / 1000 ** power, 2)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

export const listOf = (words: string[]): string => new Intl.ListFormat('en-GB').format(words);

/** A value with its unit, such as "0.3048 m" or "2.4 GHz". */
export function describeValue(column: string, value: GroupKey, digits = 4): string {
  if (typeof value !== 'number') return value ?? 'none';
  const { unit, type } = columnOf(column);
  if (type === 'integer') return String(Math.round(value));
  const [size, prefix] = (PREFIXED_UNITS.includes(unit) && PREFIXES.find(([size]) => value >= size)) || [
    1,
    '',
  ];
  return `${formatNumber(value / size, digits)} ${prefix}${unit}`.trim();
}

/** Ducts are sold by the inch. */
function inInches(column: string, value: unknown): string {
  const inches = Number((Number(value) / 0.0254).toPrecision(9));
  return DUCT_SIZE_COLUMNS.some((size) => size === column) && inches > 0 && Number.isInteger(inches)
    ? ` (${inches} in)`
    : '';
}

/** Names each group's value or bin, with as many digits as it takes to tell them apart. */
export function groupNamer(
  { column, bins }: Pick<Dimension, 'column' | 'bins'>,
  groups: Record<string, unknown>[],
): (group: Record<string, unknown>) => string {
  const nameWith = (digits: number) => (group: Record<string, unknown>) => {
    const describe = (key: string): string => describeValue(column, group[key] as GroupKey, digits);
    if (!bins || group[column] === null) return describe(column) + inInches(column, group[column]);
    return `${describe(`${column}_from`)} to ${describe(`${column}_to`)}`;
  };
  const distinct = [
    ...new Map(groups.map((group) => [group[bins ? `${column}_from` : column], group])).values(),
  ];
  const digits = [4, 5, 6, 8].find(
    (digits) => new Set(distinct.map(nameWith(digits))).size === distinct.length,
  );
  return nameWith(digits ?? 17);
}

/** Breaks text at spaces into lines of at most `length` characters, cutting a longer word. */
export function wrap(text: string, length: number): string[] {
  const line = new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{${length}}`, 'gu');
  return text.replace(/\s+/g, ' ').match(line) ?? [];
}

/** A point's main parameters, as a sentence. */
export function describeSetting(point: SweepPoint): string {
  const { label, distance_m, gamma, band } = point;
  const size = DUCT_SIZE_COLUMNS.flatMap((column) =>
    point[column] === null ? [] : formatNumber(point[column] as number),
  );
  const setting = `${describeValue('distance_m', distance_m)} along a ${size.join(' × ')} m duct, Γ = ${formatNumber(gamma)}, ${band}.`;
  return label === null ? setting : `${label}: ${setting}`;
}

/** The main metrics of a computed or measured response, as a sentence. */
export function describeOutcome(source: string, outcome: ResponseMetrics & Partial<ChannelResult>): string {
  const { status = 'ok', warnings = [] } = outcome;
  if (status !== 'ok') return `${source}: ${status}.`;
  const metrics = (['path_gain_db', 'rms_delay_spread_ns'] as const).map(
    (name) => `${columnNoun(name)} ${describeValue(name, outcome[name], 3)}`,
  );
  return `${source}: ${metrics.join(', ')}${warnings.length > 0 ? ` (${warnings.join(', ')})` : ''}.`;
}
