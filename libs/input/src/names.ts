import { distance } from 'fastest-levenshtein';
import { InputError, type IssueList, quote } from './errors.js';
import { plainTyping } from './text.js';

const MAX_NAME_LENGTH = 100;

/** What is left of a name without its letter case and word separators. */
export function foldName(text: string): string {
  return plainTyping(text).toLowerCase().replace(/[ _-]/g, '');
}

/** The candidate that `text` is most likely a slip for, if any is close. */
export function nearestName(text: string, candidates: Iterable<string>): string | undefined {
  const typed = foldName(text.slice(0, MAX_NAME_LENGTH));
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const name = foldName(candidate);
    const edits = distance(typed, name);
    const shorter = Math.min(typed.length, name.length);
    const isShuffled = edits === 2 && [...typed].sort().join() === [...name].sort().join();
    const isPart = shorter >= 3 && (name.includes(typed) || typed.includes(name));
    const isClose = edits < shorter && edits <= Math.max(1, name.length / 3);
    if ((isClose || isShuffled || isPart) && edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** A fixed set of names, such as keys or choices, matched in any letter case. */
export class Vocabulary<Name extends string = string> {
  private readonly bySpelling = new Map<string, Name>();

  /** `noun` says in messages what the names are; `aliases` maps other spellings to them. */
  constructor(
    private readonly noun: string,
    readonly names: readonly Name[],
    aliases: Readonly<Record<string, Name>> = {},
  ) {
    for (const [alias, name] of Object.entries(aliases))
      this.bySpelling.set(alias, name).set(foldName(alias), name);
    for (const name of names) this.bySpelling.set(name, name).set(foldName(name), name);
  }

  find(text: unknown): Name | undefined {
    if (typeof text !== 'string' || text.length > MAX_NAME_LENGTH) return undefined;
    return this.bySpelling.get(text) ?? this.bySpelling.get(foldName(text));
  }

  /** The name that `text` spells, or an error with the nearest one. */
  read(text: unknown): Name {
    const name = this.find(text);
    if (name === undefined) throw new InputError(this.describeUnknown(text));
    return name;
  }

  describeUnknown(text: unknown): string {
    const problem = `${quote(text)} is not a known ${this.noun}.`;
    if (typeof text === 'string' && text.includes(':') && this.find(text.split(':', 1)[0]))
      return `${problem} Put a space after the colon.`;
    const nearest = typeof text === 'string' ? nearestName(text, this.names) : undefined;
    return nearest
      ? `${problem} Did you mean "${nearest}"?`
      : `${problem} Use one of: ${this.names.join(', ')}.`;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A user's key as part of a field's path. */
export function fieldName(key: string): string {
  return key.length > 60 ? `${key.slice(0, 57)}…` : key;
}

/**
 * An object's entries under their proper names. Unknown and repeated keys go to `issues`;
 * `advise` may give a better message for a key that belongs elsewhere.
 */
export function readKeys<Name extends string>(
  value: unknown,
  keys: Vocabulary<Name>,
  issues: IssueList,
  advise?: (key: string) => string | undefined,
): Map<Name, unknown> {
  if (!isRecord(value))
    throw new InputError(
      `Expected keys such as ${keys.names.slice(0, 3).join(', ')}, but found ${quote(value)}.`,
    );
  const entries = new Map<Name, unknown>();
  for (const key of Object.keys(value)) {
    const name = keys.find(key);
    if (name === undefined) {
      issues.add(fieldName(key), advise?.(key) ?? keys.describeUnknown(key));
    } else if (entries.has(name)) {
      const first = Object.keys(value).find((other) => keys.find(other) === name);
      issues.add(key, `${name} is given twice, as ${quote(first)} and as ${quote(key)}. Keep one.`);
    } else {
      entries.set(name, value[key]);
    }
  }
  return entries;
}
