import type { JSX } from 'preact';
import { isRecord } from '#input';
import { IssueText } from '../../ui/field.js';
import { Panel } from '../../ui/panel.js';
import { plainChoices } from '../../ui/select.js';
import type { Draft } from '../draft/draft.js';
import { isSampled } from '../draft/forms.js';
import { valueAt } from '../draft/spec-text.js';
import { sweepablesOf } from '../draft/swept.js';
import { EntryField } from '../fields/entry-field.js';

/** `samples: 500` is short for `samples: { count: 500 }`. */
function writtenOut(draft: Draft, samples: unknown): Draft {
  if (samples == null || isRecord(samples)) return draft;
  const edit: Draft['edit'] = (...edits) => draft.edit([['samples'], { count: samples }], ...edits);
  return { ...draft, spec: { samples: { count: samples } }, edit };
}

export function SamplesSection({ draft }: { draft: Draft }): JSX.Element | null {
  const samples = valueAt(draft.spec, ['samples']);
  const hasDistribution = sweepablesOf(draft.spec).some(({ value }) => isSampled(value));
  if (!hasDistribution && samples === undefined) return null;
  const own = writtenOut(draft, samples);
  return (
    <Panel
      title="Tolerance samples"
      hint="Each sample draws every distribution once, and meets every point of the grid."
      actions={
        !hasDistribution && (
          <button type="button" onClick={() => draft.edit([['samples'], undefined])}>
            Remove
          </button>
        )
      }
    >
      <div class="fields">
        <EntryField draft={own} path={['samples', 'count']} label="Samples" fallback="1000" />
        <EntryField
          draft={own}
          path={['samples', 'method']}
          label="Method"
          fallback="sobol"
          choices={plainChoices(['sobol', 'random'])}
        />
        <EntryField draft={own} path={['samples', 'seed']} label="Seed" fallback="1" />
      </div>
      <IssueText issues={draft.issues.filter(({ field }) => field === 'samples')} />
    </Panel>
  );
}
