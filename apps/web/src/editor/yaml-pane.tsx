import type { JSX } from 'preact';
import { InputError, type InputIssue } from '#input';
import { CopyButton } from '../ui/copy-button.js';
import { Panel } from '../ui/panel.js';
import { useTyping } from '../ui/use-typing.js';

interface Props {
  text: string;
  issues: InputIssue[];
  onText: (text: string) => void;
}

export function YamlPane({ text, issues, onText }: Props): JSX.Element {
  const typing = useTyping(onText);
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
        value={typing.waiting ?? text}
        onInput={({ currentTarget }) => typing.type(currentTarget.value)}
        onBlur={typing.finish}
      />
      <div id="yaml-issues" class="issues">
        {issues.map((issue, index) => (
          <p key={index}>{new InputError(issue).message}</p>
        ))}
      </div>
    </Panel>
  );
}
