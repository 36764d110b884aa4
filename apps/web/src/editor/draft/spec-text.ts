// The YAML text is the draft's only state. The form reads it, and changes one entry of it at a time.
import { foldName, InputError, isRecord, parseDocument, quote, yamlDocument } from '#input';
import { PARAMETERS } from '#sweep';
import { type Arrangement, commentsIn, LAST_KEY, type Path, splices } from './splice.js';

export type Spec = Record<string, unknown>;

const IS_JSON = /^\s*\{/;
const PROPER_KEYS = new Map([
  ...PARAMETERS.flatMap(({ key, aliases = [], columns }) =>
    [key, ...aliases, columns[0]].map((name) => [foldName(name), key] as const),
  ),
  ['threshold', 'threshold_db'],
]);

/** `gamma` for `Γ` or `Gamma`. */
export function properKey(name: string): string {
  return PROPER_KEYS.get(foldName(name)) ?? name;
}

/** The key as this object spells it. */
export function spelling(object: Spec, key: string): string {
  if (Object.hasOwn(object, key)) return key;
  const means = (given: string): boolean => [given, properKey(given)].map(foldName).includes(foldName(key));
  return Object.keys(object).find(means) ?? key;
}

/** One edit asks for the text before it and the text after it several times, and a building's YAML is slow to read. */
let lastRead: { text: string; spec: Spec }[] = [];

/** The text's value, as the server will read it. It is shared, so it must not be changed. */
export function readSpec(text: string): Spec {
  const spec = lastRead.find((read) => read.text === text)?.spec ?? parseDocument(text) ?? {};
  if (!isRecord(spec)) throw new InputError(`Expected keys such as name and grid, but found ${quote(spec)}.`);
  lastRead = [{ text, spec }, ...lastRead.filter((read) => read.text !== text).slice(0, 1)];
  return spec;
}

function childAt(outer: unknown, key: string | number): unknown {
  if (typeof key === 'number') return Array.isArray(outer) ? outer[key] : undefined;
  if (!isRecord(outer)) return undefined;
  const given = spelling(outer, key);
  return Object.hasOwn(outer, given) ? outer[given] : undefined;
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce(childAt, value);
}

/** The path as this spec spells it. */
export function spelt(spec: Spec, path: Path): Path {
  return path.map((key, depth) => {
    const outer = valueAt(spec, path.slice(0, depth));
    return typeof key === 'string' && isRecord(outer) ? spelling(outer, key) : key;
  });
}

/** A copy with one entry changed. Undefined removes it, and any section outside a list that this leaves empty. */
export function withValue(outer: unknown, path: Path, value: unknown, isInList = false): unknown {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  const inner = withValue(childAt(outer, key), rest, value, isInList || typeof key === 'number');
  if (typeof key === 'number') return (outer as unknown[]).with(key, inner);
  const old = isRecord(outer) ? outer : {};
  const { [LAST_KEY]: last, ...others } = old;
  const changed = Object.hasOwn(old, key)
    ? { ...old, [key]: inner }
    : { ...others, [key]: inner, ...(last !== undefined && { [LAST_KEY]: last }) };
  const entries = Object.entries(changed).filter(([, item]) => item !== undefined);
  return entries.length > 0 || isInList ? Object.fromEntries(entries) : undefined;
}

function reads(text: string, spec: Spec): boolean {
  try {
    return JSON.stringify(readSpec(text)) === JSON.stringify(spec);
  } catch {
    return false;
  }
}

/** As YAML, unless a long list of points makes that more than the YAML reader takes. */
export function writeSpec(spec: Spec): string {
  const yaml = yamlDocument(spec);
  return reads(yaml, spec) ? yaml : JSON.stringify(spec);
}

function rewritten(text: string, old: Spec, path: Path, value: unknown, arrangement?: Arrangement): string {
  const given = spelt(old, path);
  const wanted = (withValue(old, given, value) ?? {}) as Spec;
  if (IS_JSON.test(text)) return writeSpec(wanted);
  for (const spliced of splices(text, given, wanted, arrangement)) if (reads(spliced, wanted)) return spliced;
  // No splice reads back right, and the values matter more than the layout.
  const written = writeSpec(wanted);
  return IS_JSON.test(written) ? written : commentsIn(text) + written;
}

/** The text with one entry set, or removed if `value` is undefined. Comments and layout stay. */
export function withEntry(text: string, path: Path, value: unknown): string {
  const old = readSpec(text);
  return JSON.stringify(valueAt(old, path)) === JSON.stringify(value)
    ? text
    : rewritten(text, old, path, value);
}

/** The text with a list's items moved, added or left out. Each keeps its own lines and comments. */
export function withItems(text: string, path: Path, arrangement: Arrangement): string {
  const old = readSpec(text);
  const items = arrangement.map((item) => (typeof item === 'number' ? valueAt(old, [...path, item]) : item));
  return rewritten(text, old, path, items, arrangement);
}

/** YAML as it is, and JSON as YAML. */
export function asYaml(text: string): string {
  return IS_JSON.test(text) ? writeSpec(readSpec(text)) : text;
}
