import type { JSX } from 'preact';
import { OPTIONS } from '#sweep';
import { Panel } from '../../ui/panel.js';
import { plainChoices } from '../../ui/select.js';
import type { Draft } from '../draft/draft.js';
import { valuesOfText } from '../draft/typed-values.js';
import { EntryField } from '../fields/entry-field.js';

export function OptionsSection({ draft }: { draft: Draft }): JSX.Element {
  return (
    <Panel title="Model" hint="For a real duct choose two-port and wire. The defaults reproduce the paper.">
      <div class="fields">
        {OPTIONS.map((option) => (
          <EntryField
            key={option.key}
            draft={draft}
            path={['options', option.key]}
            label={option.label}
            hint={option.description}
            fallback={`${option.default ?? 'all'}${option.kind === 'decibels' ? ' dB' : ''}`}
            choices={option.kind === 'choice' ? plainChoices(option.choices) : undefined}
            read={option.kind === 'modes' ? valuesOfText : undefined}
          />
        ))}
      </div>
    </Panel>
  );
}
