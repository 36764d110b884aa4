// The YAML text is the draft's only state. The form reads it, and changes one entry of it at a time.
import { isMap, isScalar, parseDocument as parseNodes, type YAMLMap } from 'yaml';
import { foldName, InputError, isRecord, parseDocument, quote } from '#input';
import { PARAMETERS } from '#sweep';
import * as write from './yaml-writer.js';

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
function spelling(object: Spec, key: string): string {
  return Object.keys(object).find((given) => foldName(properKey(given)) === foldName(key)) ?? key;
}

/** The text's value, as the server will read it. */
export function readSpec(text: string): Spec {
  const value = parseDocument(text) ?? {};
  if (isRecord(value)) return value;
  throw new InputError(`Expected keys such as name and grid, but found ${quote(value)}.`);
}

export function valueAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce((outer, key) => (isRecord(outer) ? outer[spelling(outer, key)] : undefined), value);
}

/** A copy with one entry changed. Undefined removes it, and any section that this leaves empty. */
function withValue(outer: unknown, [key, ...rest]: readonly string[], value: unknown): Spec | undefined {
  const object = isRecord(outer) ? outer : {};
  const given = spelling(object, key);
  const changed = { ...object, [given]: rest.length > 0 ? withValue(object[given], rest, value) : value };
  const entries = Object.entries(changed).filter(([, item]) => item !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Rewrites the lines of the innermost block entry on the path, and leaves all other text as it is. */
function splice(
  text: string,
  map: YAMLMap.Parsed,
  old: Spec,
  wanted: Spec,
  [key, ...rest]: readonly string[],
): string {
  const given = spelling(old, key);
  const value = wanted[given];
  const indent = ' '.repeat(map.srcToken && 'indent' in map.srcToken ? map.srcToken.indent : 0);
  const pair = map.items.find((item) => isScalar(item.key) && item.key.source === given);
  const endOf = (offset: number): number => text.slice(0, offset).trimEnd().length;
  const endOfLine = (offset: number): number => `${text}\n`.indexOf('\n', endOf(offset));
  if (!pair) {
    const last = map.items[map.items.length - 1];
    const end = endOfLine((last.value ?? last.key).range[1]);
    return `${text.slice(0, end)}\n${indent}${write.entry(given, value, indent)}${text.slice(end) || '\n'}`;
  }
  if (rest.length > 0 && isMap(pair.value) && !pair.value.flow && isRecord(value))
    return splice(text, pair.value, old[given] as Spec, value, rest);
  const [start, end] = [pair.key.range[0], (pair.value ?? pair.key).range[1]];
  return value === undefined
    ? text.slice(0, start - indent.length) + text.slice(endOfLine(end) + 1)
    : text.slice(0, start) + write.entry(given, value, indent) + text.slice(endOf(end));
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
  const yaml = write.document(spec);
  return reads(yaml, spec) ? yaml : JSON.stringify(spec);
}

/** The text with one entry set, or removed if `value` is undefined. Comments and layout stay. */
export function withEntry(text: string, path: readonly string[], value: unknown): string {
  const old = readSpec(text);
  if (JSON.stringify(valueAt(old, path)) === JSON.stringify(value)) return text;
  const wanted = withValue(old, path, value) ?? {};
  const contents = IS_JSON.test(text)
    ? null
    : parseNodes(text, { keepSourceTokens: true, uniqueKeys: false }).contents;
  if (isMap(contents) && !contents.flow) {
    const spliced = splice(text, contents, old, wanted, path);
    if (reads(spliced, wanted)) return spliced;
  }
  // JSON, or an anchor that others depend on: the values matter more than the layout.
  return writeSpec(wanted);
}

/** YAML as it is, and JSON as YAML. */
export function asYaml(text: string): string {
  return IS_JSON.test(text) ? writeSpec(readSpec(text)) : text;
}
