import type { JSX } from 'preact';
import { foldName, isRecord } from '#input';
import { type Field, STEP_FORMS } from '#sweep';
import { issuesAt } from '../../data/issues.js';
import { capitalised } from '../../text/format.js';
import { ChoiceField } from '../../ui/choice-field.js';
import { type Draft, type Edit, edited } from '../draft/draft.js';
import { readSpec, spelt } from '../draft/spec-text.js';
import { withKeyRenamed } from '../draft/splice.js';
import { SIZE_KEYS, SizeFields } from './size-fields.js';
import type { Kind } from './step-kinds.js';
import { ValueField } from './value-field.js';
import { entriesOf, entryEdit, type WrittenStep } from './written-steps.js';

const ARMS = [
  { value: 'left right', label: 'Left and right' },
  { value: 'up down', label: 'Up and down' },
];

function SplitFields({ draft, step: { branches } }: { draft: Draft; step: WrittenStep }): JSX.Element {
  const turn = (chosen: string): void =>
    draft.edit(
      ...branches.slice(0, 2).map(({ path }, index): Edit => {
        return (text) => withKeyRenamed(text, spelt(draft.spec, path), chosen.split(' ')[index]);
      }),
    );
  return (
    <>
      <div class="step-fields">
        <ChoiceField
          label="Arms"
          value={branches.map(({ side }) => side).join(' ')}
          choices={ARMS}
          onChoose={turn}
        />
      </div>
      {branches.map(({ path, side = '' }) => (
        <div key={side} class="step-fields" role="group" aria-label={`Size of the ${side} arm`}>
          <strong>{capitalised(side)} arm</strong>
          <SizeFields draft={draft} path={path} owner={side} isOptional />
        </div>
      ))}
    </>
  );
}

/** The draft as if the step were written out in full, which it is at its first change. */
function inFull(draft: Draft, step: WrittenStep): Draft {
  if (isRecord(step.value)) return draft;
  const expansion: Edit = [[...step.path, step.kind as Kind], entriesOf(step)];
  const spec = readSpec(edited(JSON.stringify(draft.spec), [expansion]));
  return { ...draft, spec, edit: (...edits) => draft.edit(expansion, ...edits) };
}

/** All that a step of a known kind takes. */
export function StepFields({ draft, step }: { draft: Draft; step: WrittenStep }): JSX.Element {
  const kind = step.kind as Kind;
  const { fields, short } = STEP_FORMS[kind];
  const others = fields.filter(({ key }) => !SIZE_KEYS.includes(key));
  const entries = entriesOf(step);
  // As the step spells it: `loss` is `loss_db` too.
  const keyOf = ({ key, property, aliases = [] }: Field): string =>
    Object.keys(entries).find((given) =>
      [key, property, ...aliases].map(foldName).includes(foldName(given)),
    ) ?? key;
  const own = `${step.place}.${kind}`;
  const isAtFault = (key: string): boolean =>
    issuesAt(draft.issues, `${own}.${key}`).length > 0 ||
    (key === short && typeof step.value !== 'object' && issuesAt(draft.issues, own).length > 0);
  return (
    <>
      {kind === 'split' && <SplitFields draft={draft} step={step} />}
      <div class="step-fields">
        {others.map((field) => (
          <ValueField
            key={field.key}
            draft={draft}
            field={field}
            value={entries[keyOf(field)]}
            isAtFault={isAtFault(field.key)}
            owner={kind}
            editTo={(value) => entryEdit(step, keyOf(field), value)}
          />
        ))}
        {others.length < fields.length && (
          <SizeFields
            draft={inFull(draft, step)}
            path={[...step.path, kind]}
            owner={kind}
            isOptional={kind === 'tee'}
          />
        )}
      </div>
    </>
  );
}
