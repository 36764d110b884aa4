import { formatCount } from './counts.js';
import { InputError, LimitError, quote } from './errors.js';
import { fieldName } from './names.js';
import { positionAt } from './text.js';

export interface DocumentLimits {
  /** Levels of lists and objects. */
  maxDepth: number;
  /** Uses of YAML aliases, counting those that other aliases repeat. */
  maxAliases: number;
  /** Values in the document, with aliases written out. */
  maxValues: number;
  /** Values, punctuation and runs of space in YAML, which costs a hundred times what JSON does to read. */
  maxYamlTokens: number;
}

export const DEFAULT_DOCUMENT_LIMITS: DocumentLimits = {
  // A layout takes up to four levels for each branch within a branch.
  maxDepth: 256,
  maxAliases: 100,
  maxValues: 3_000_000,
  maxYamlTokens: 500_000,
};

export type Path = readonly (string | number)[];

/** Hears of each key and each item of a list, and of where it starts in the text. */
export type PathListener = (path: Path, offset: number) => void;

export function tooDeep(
  { maxDepth }: DocumentLimits,
  position: { line: number; column: number },
): LimitError {
  return new LimitError({
    field: '',
    message: `Lists and keys are nested more than ${maxDepth} levels deep.`,
    ...position,
  });
}

export function tooManyValues({ maxValues }: DocumentLimits): LimitError {
  return new LimitError(
    `The document holds too many values; the limit is ${formatCount(maxValues)}. Use a range in place of a long list, or split the sweep.`,
  );
}

export function pathToField(path: Path): string {
  return path
    .map((part, index) =>
      typeof part === 'number' ? `[${part}]` : `${index > 0 ? '.' : ''}${fieldName(part)}`,
    )
    .join('');
}

export function duplicateKey(text: string, path: Path, firstOffset: number, offset: number): InputError {
  return new InputError({
    field: pathToField(path),
    message: `The key ${quote(path.at(-1))} is given twice, first on line ${positionAt(text, firstOffset).line}. Keep one, or put both values in one list.`,
    ...positionAt(text, offset),
  });
}

/** An escape can spell what PostgreSQL cannot store: a NUL, or half a surrogate pair. */
export function checkStorable(value: string, text: string, path: Path, offset: number): void {
  if (!/\0|\p{Cs}/u.test(value)) return;
  throw new InputError({
    field: pathToField(path),
    message: `${quote(value)} holds a control character or a broken one. Remove it.`,
    ...positionAt(text, offset),
  });
}
