import type { JSX } from 'preact';
import { foldName } from '#input';
import { type Physics, PHYSICS, PHYSICS_NAMES } from '#sweep';
import { issuesAt } from '../../data/issues.js';
import { capitalised } from '../../text/format.js';
import { IssueText } from '../../ui/field.js';
import { Toggles } from '../../ui/toggles.js';
import type { Draft, Edit } from '../draft/draft.js';
import { physicsDefaults } from '../draft/physics.js';
import { valueAt } from '../draft/spec-text.js';

const HINTS: Record<Physics, string> = {
  'real duct': 'Real wire probes, which load the duct. The closest to a full-wave simulation.',
  'as in the paper':
    'The formula of Nikitin et al. (2003). It overstates the gain, most of all between closed ends.',
};
const CHOICES = PHYSICS_NAMES.map((value) => ({ value, label: capitalised(value) }));

/** One choice in place of the options that it stands for. */
export function PhysicsField({ draft }: { draft: Draft }): JSX.Element {
  const defaults = physicsDefaults(draft.spec);
  const inForce = (key: string): string =>
    foldName(String(valueAt(draft.spec, ['options', key]) ?? defaults[key]));
  const current = PHYSICS_NAMES.find((name) =>
    Object.entries(PHYSICS[name]).every(([key, value]) => inForce(key) === foldName(value)),
  );
  const choose = (name: string): void =>
    draft.edit(
      [['options', 'physics'], name],
      ...Object.keys(defaults).map((key): Edit => [['options', key], undefined]),
    );
  return (
    <div class="field">
      <span class="label">Physics</span>
      <Toggles joined label="Physics" choices={CHOICES} pressed={current ? [current] : []} onPress={choose} />
      <IssueText issues={issuesAt(draft.issues, 'options.physics')} />
      <p class="hint">{current ? HINTS[current] : 'A mixture of the two: see the model options below.'}</p>
    </div>
  );
}
