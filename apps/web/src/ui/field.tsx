import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { InputIssue } from '#input';

export interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

export function IssueText({ id, issues }: { id?: string; issues: InputIssue[] }): JSX.Element {
  return (
    <div id={id} class="issues" aria-live="polite">
      {issues.map(({ message, line }, index) => (
        <p key={index}>
          {line !== undefined && `Line ${line}: `}
          {message}
        </p>
      ))}
    </div>
  );
}

interface Props {
  label: string;
  hint?: string;
  issues?: InputIssue[];
  children: (control: ControlProps) => ComponentChildren;
}

/** A control under its label, with its errors. */
export function Field({ label, hint, issues = [], children }: Props): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, 'aria-invalid': issues.length > 0, 'aria-describedby': `${id}-issues ${id}-hint` })}
      <IssueText id={`${id}-issues`} issues={issues} />
      {hint && (
        <p id={`${id}-hint`} class="hint">
          {hint}
        </p>
      )}
    </div>
  );
}
