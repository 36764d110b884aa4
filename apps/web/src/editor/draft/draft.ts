import type { InputIssue } from '#input';
import { type Spec, withEntry } from './spec-text.js';
import type { Path } from './splice.js';

/** A path in the spec and its new value, where undefined removes it; or else a change to the text itself. */
export type Edit = [path: Path, value: unknown] | ((text: string) => string);

/** What each part of the form works on. */
export interface Draft {
  text: string;
  spec: Spec;
  isLayout: boolean;
  issues: InputIssue[];
  edit(...edits: Edit[]): void;
}

export function edited(text: string, edits: Edit[]): string {
  return edits.reduce(
    (changed, edit) => (Array.isArray(edit) ? withEntry(changed, ...edit) : edit(changed)),
    text,
  );
}
