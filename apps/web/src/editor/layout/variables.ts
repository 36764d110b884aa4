// A layout's variables: `$name` in a step, and its values under `variables`.
import { foldName, isRecord } from '#input';
import type { Edit } from '../draft/draft.js';
import { type Spec, spelt, valueAt } from '../draft/spec-text.js';
import { withKeyRenamed, withWordReplaced } from '../draft/splice.js';
import { groupsIn, linking } from '../draft/together.js';

export function variableIn(value: unknown): string | undefined {
  return typeof value === 'string' ? /^\$\{?(\p{L}[\p{L}\d_-]*)\}?$/u.exec(value.trim())?.[1] : undefined;
}

function usedIn(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(usedIn);
  return [variableIn(value) ?? []].flat();
}

/** Those that the steps use come first, with values or not, so that a row stays put while it is retyped. */
export function variablesOf(spec: Spec): string[] {
  const declared = valueAt(spec, ['variables']);
  const names = [...usedIn(valueAt(spec, ['layout'])), ...(isRecord(declared) ? Object.keys(declared) : [])];
  return [...new Map(names.map((name) => [foldName(name), name])).values()];
}

function replacing(spec: Spec, section: 'layout' | 'together', name: string, value: unknown): Edit {
  const [key] = spelt(spec, [section]);
  const matches = (word: string): boolean => (variableIn(word) ?? (section === 'together' && word)) === name;
  return (text) => withWordReplaced(text, String(key), matches, value);
}

export function renaming(spec: Spec, name: string, newName: string): Edit[] {
  return [
    (text) => withKeyRenamed(text, spelt(spec, ['variables', name]), newName),
    replacing(spec, 'layout', name, `$${newName}`),
    replacing(spec, 'together', name, newName),
  ];
}

/** The steps that used the variable are left with its first value. */
export function removing(spec: Spec, name: string): Edit[] {
  const [first] = [valueAt(spec, ['variables', name])].flat();
  const value = isRecord(first) ? (first.from ?? first.mean ?? first.min) : first;
  const fixed = typeof value === 'string' ? value.replace(/\s*(±|\+\/?-).*/, '') : (value ?? '');
  const groups = groupsIn(spec).map((group) => group.filter((other) => foldName(other) !== foldName(name)));
  const isLinked = groups.flat().length < groupsIn(spec).flat().length;
  return [
    replacing(spec, 'layout', name, fixed),
    [['variables', name], undefined],
    ...(isLinked ? [linking(groups.filter((group) => group.length > 1))] : []),
  ];
}
