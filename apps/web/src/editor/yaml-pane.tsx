import type { JSX } from 'preact';
import { InputError, type InputIssue } from '#input';
import { CopyButton } from '../ui/copy-button.js';
import { Panel } from '../ui/panel.js';

interface Props {
  text: string;
  issues: InputIssue[];
  onText: (text: string) => void;
}

export function YamlPane({ text, issues, onText }: Props): JSX.Element {
  return (
    <Panel
      title="YAML"
      hint="The same spec. Edit either side."
      actions={<CopyButton label="Copy" text={text} />}
    >
      <textarea
        aria-label="Spec as YAML"
        aria-invalid={issues.length > 0}
        aria-describedby="yaml-issues"
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => onText(currentTarget.value)}
      />
      <div id="yaml-issues" class="issues">
        {issues.map((issue, index) => (
          <p key={index}>{new InputError(issue).message}</p>
        ))}
      </div>
    </Panel>
  );
}
