import type { JSX } from 'preact';
import { api } from '../../data/api.js';
import { useResource } from '../../data/use-resource.js';
import type { Draft } from '../draft/draft.js';
import { EntryField } from '../fields/entry-field.js';
import { PhysicsField } from '../fields/physics-field.js';

const asTyped = (text: string): string | undefined => text.trim() || undefined;

/** A measurement brings its own frequencies. */
function withoutBand(draft: Draft): Draft {
  const edit: Draft['edit'] = (change) =>
    Array.isArray(change) && change[1] === undefined
      ? draft.edit(change)
      : draft.edit(change, [['grid', 'band'], undefined], [['options', 'frequency_points'], undefined]);
  return { ...draft, edit };
}

export function AboutSection({ draft }: { draft: Draft }): JSX.Element {
  const { data: measurements = [] } = useResource(() => api.measurements(), null);
  const choices = [
    { value: '', label: 'None' },
    ...measurements.map(({ id, filename }) => ({ value: id, label: filename })),
  ];
  return (
    <div class="panel">
      <div class="fields about">
        <EntryField draft={draft} path={['name']} label="Name" fallback="sweep" read={asTyped} />
        {!draft.isLayout && (
          <EntryField
            draft={withoutBand(draft)}
            path={['measurement']}
            label="Fit to a measurement"
            choices={choices}
          />
        )}
        <EntryField draft={draft} path={['priority']} label="Priority, 1 to 10" fallback="5" />
      </div>
      {!draft.isLayout && <PhysicsField draft={draft} />}
    </div>
  );
}
