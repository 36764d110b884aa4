// The ways in which a parameter can be given, and how to get from one to another.
import { foldName, isRecord } from '#input';
import type { Parameter } from '#sweep';
import { textOfValues } from './typed-values.js';

/** A parameter of the grid, or a variable of a layout. */
export type Sweepable = Pick<
  Parameter,
  'key' | 'label' | 'unit' | 'kind' | 'default' | 'words' | 'description'
>;

export interface Form {
  name: string;
  label: string;
  /** The keys that get a field each. None for plain values. */
  keys: string[];
  optionalKeys?: string[];
  /** The keys that mark this form. */
  marks?: Record<string, string>;
}

const RANGE_COUNT = 20;

export const FORMS: Form[] = [
  { name: 'values', label: 'Values', keys: [] },
  { name: 'range', label: 'Range', keys: ['from', 'to', 'count'] },
  { name: 'log', label: 'Log range', keys: ['from', 'to', 'count'], marks: { scale: 'log' } },
  { name: 'steps', label: 'Steps', keys: ['from', 'to', 'step'] },
  { name: 'uniform', label: 'Uniform', keys: ['min', 'max'], marks: { distribution: 'uniform' } },
  { name: 'log-uniform', label: 'Log-uniform', keys: ['min', 'max'], marks: { distribution: 'log-uniform' } },
  {
    name: 'normal',
    label: 'Normal',
    keys: ['mean', 'sd'],
    optionalKeys: ['min', 'max'],
    marks: { distribution: 'normal' },
  },
];

function fits({ keys, optionalKeys = [], marks = {} }: Form, value: Record<string, unknown>): boolean {
  const markAt = (key: string): string => foldName(String(value[key] ?? ''));
  return (
    keys.length > 0 &&
    keys.every((key) => key in value) &&
    Object.entries(marks).every(([key, mark]) => markAt(key) === foldName(mark)) &&
    Object.entries(value).every(([key, item]) =>
      [...keys, ...optionalKeys].includes(key)
        ? item === null || typeof item !== 'object'
        : key in marks || (key === 'scale' && markAt(key) === 'linear'),
    )
  );
}

/** Undefined where no form would show the whole value. */
export function formOf(value: unknown): Form | undefined {
  if (textOfValues(value) !== null) return FORMS[0];
  return isRecord(value) ? FORMS.find((form) => fits(form, value)) : undefined;
}

/** The value in another form, keeping its ends. What is still to be typed is left blank. */
export function recast(value: unknown, { keys, marks }: Form, parameter: Sweepable): unknown {
  const old = isRecord(value) ? value : {};
  const listed = isRecord(value) ? [] : [value ?? []].flat().filter((item) => !isRecord(item));
  const low = old.from ?? old.mean ?? old.min ?? listed[0] ?? parameter.default ?? '';
  const high = old.to ?? old.max ?? listed.slice(1).at(-1) ?? '';
  if (keys.length === 0) {
    const ends = [low, high].filter((end) => end !== '');
    return ends.length > 1 ? ends : ends[0];
  }
  const known: Record<string, unknown> = {
    count: RANGE_COUNT,
    ...old,
    from: low,
    min: low,
    mean: low,
    to: high,
    max: high,
  };
  const fields = Object.fromEntries(keys.map((key) => [key, known[key] ?? '']));
  return marks?.distribution ? { ...marks, ...fields } : { ...fields, ...marks };
}

export function isSampled(value: unknown): boolean {
  if (typeof value === 'string') return /±|\+\/?-/.test(value);
  return isRecord(value) && Object.keys(value).some((key) => foldName(key) === 'distribution');
}

/** A list or a range. */
export function isAxis(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 1;
  return isRecord(value) && !isSampled(value) && textOfValues(value) === null;
}
