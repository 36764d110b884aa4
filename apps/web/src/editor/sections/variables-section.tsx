import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { foldName, quote } from '#input';
import { IssueText } from '../../ui/field.js';
import { Icon } from '../../ui/icon.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { TextInput } from '../../ui/text-input.js';
import type { Draft } from '../draft/draft.js';
import { ParameterRow } from '../fields/parameter-row.js';
import { removing, renaming, variableIn, variablesOf } from '../layout/variables.js';

export function VariablesSection({ draft }: { draft: Draft }): JSX.Element {
  const names = variablesOf(draft.spec);
  const [refusal, setRefusal] = useState<string>();

  function rename(name: string, typed: string): void {
    const newName = variableIn(typed.replace(/^\$?/, '$'));
    const isTaken = names.some((other) => other !== name && foldName(other) === foldName(newName ?? ''));
    if (!newName)
      return setRefusal(
        `${quote(typed)} cannot be a name. Start with a letter, and use letters, digits, _ and -.`,
      );
    if (isTaken) return setRefusal(`There is already a variable ${newName}.`);
    setRefusal(undefined);
    draft.edit(...renaming(draft.spec, name, newName));
  }

  return (
    <Panel
      title="Variables"
      hint={
        names.length > 0
          ? 'Give each a list or a range to sweep it. Any step can use one, as $name.'
          : 'To sweep a length, a size or a turn, open its step and press Vary.'
      }
    >
      {names.map((name, index) => (
        <ParameterRow
          key={index}
          draft={draft}
          section="variables"
          parameter={{ key: name, label: name, unit: '', kind: 'number', default: null, description: '' }}
        >
          <TextInput aria-label={`Name of ${name}`} value={name} onCommit={(typed) => rename(name, typed)} />
          <button
            type="button"
            class="quiet square"
            aria-label={`Remove ${name}`}
            title="Remove it, and leave its first value in the steps"
            onClick={() => draft.edit(...removing(draft.spec, name))}
          >
            <Icon name="trash" />
          </button>
        </ParameterRow>
      ))}
      <IssueText issues={draft.issues.filter(({ field }) => field === 'variables')} />
      {refusal && <Notice tone="error">{refusal}</Notice>}
    </Panel>
  );
}
