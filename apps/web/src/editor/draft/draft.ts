import type { InputIssue } from '#input';
import type { Spec } from './spec-text.js';

/** A path in the spec, and its new value; undefined removes it. */
export type Edit = [path: string[], value: unknown];

/** What each part of the form works on. */
export interface Draft {
  spec: Spec;
  issues: InputIssue[];
  edit(...edits: Edit[]): void;
}
