import { ApiError } from '#client';
import { InputError, type InputIssue } from '#input';

/** What is wrong, field by field, whether the server or the page found it. */
export function issuesOf(error: Error | undefined): InputIssue[] {
  if (!error) return [];
  if (error instanceof InputError) return error.issues;
  return (error instanceof ApiError && error.problem.errors) || [{ field: '', message: error.message }];
}

/** The issues of a field and of its parts. */
export function issuesAt(issues: InputIssue[], field: string): InputIssue[] {
  return issues.filter(
    (issue) => issue.field.startsWith(field) && /^($|[.[])/.test(issue.field.slice(field.length)),
  );
}
