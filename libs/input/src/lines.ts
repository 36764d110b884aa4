import { documentText, parseText } from './document.js';
import type { DocumentLimits } from './document-checks.js';
import { InputError, type InputIssue, LimitError } from './errors.js';
import { foldName } from './names.js';
import { positionAt } from './text.js';

/** Each issue gets the line of its field or, where the text lacks that, of the nearest field round it. */
function locate(issues: InputIssue[], text: string, limits: Partial<DocumentLimits>): InputIssue[] {
  const searches = issues.map(({ field }) => ({
    parts: (field.match(/[^.[\]]+/g) ?? []).map(foldName),
    /** How many of the parts the path being read starts with. */
    matched: 0,
    deepest: 0,
    offset: 0,
  }));
  parseText(text, limits, (path, offset) => {
    const last = path.length - 1;
    for (const search of searches) {
      if (last < 0 || search.matched < last) continue;
      search.matched = search.parts[last] === foldName(String(path[last])) ? last + 1 : last;
      if (search.matched > search.deepest) [search.deepest, search.offset] = [search.matched, offset];
    }
  });
  return issues.map((issue, index) => {
    const { deepest, offset } = searches[index];
    return deepest > 0 ? { line: positionAt(text, offset).line, ...issue } : issue;
  });
}

/** Runs a reader of the document that was parsed from `source`, and adds their lines to the issues that it throws. */
export function withLines<T>(
  source: Uint8Array | string | undefined,
  limits: Partial<DocumentLimits>,
  read: () => T,
): T {
  try {
    return read();
  } catch (error) {
    if (source === undefined || !(error instanceof InputError)) throw error;
    const issues = locate(error.issues, documentText(source), limits);
    throw error instanceof LimitError ? new LimitError(issues) : new InputError(issues);
  }
}
