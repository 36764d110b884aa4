import type { JSX } from 'preact';
import { LAYOUT_OPTIONS, OPTIONS } from '#sweep';
import { Panel } from '../../ui/panel.js';
import { plainChoices } from '../../ui/select.js';
import type { Draft } from '../draft/draft.js';
import { physicsDefaults } from '../draft/physics.js';
import { valuesOfText } from '../draft/typed-values.js';
import { EntryField } from '../fields/entry-field.js';

export function OptionsSection({ draft }: { draft: Draft }): JSX.Element {
  const defaults = draft.isLayout ? {} : physicsDefaults(draft.spec);
  return (
    <Panel
      title="Model options"
      hint={
        draft.isLayout
          ? 'Few sweeps need these.'
          : 'The choice of physics sets the mismatch and the probe model. Few sweeps need more.'
      }
    >
      <div class="fields">
        {(draft.isLayout ? LAYOUT_OPTIONS : OPTIONS).map((option) => (
          <EntryField
            key={option.key}
            draft={draft}
            path={['options', option.key]}
            label={option.label}
            hint={option.description}
            fallback={`${defaults[option.key] ?? option.default ?? 'all'}${option.kind === 'decibels' ? ' dB' : ''}`}
            choices={option.kind === 'choice' ? plainChoices(option.choices) : undefined}
            read={option.kind === 'modes' ? valuesOfText : undefined}
          />
        ))}
      </div>
    </Panel>
  );
}
