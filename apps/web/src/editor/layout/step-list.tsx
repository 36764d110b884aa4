import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf } from '#input';
import { STEP_FORMS } from '#sweep';
import { capitalised } from '../../text/format.js';
import { IssueText } from '../../ui/field.js';
import { IconButton } from '../../ui/icon-button.js';
import { Icon, type IconName } from '../../ui/icon.js';
import { type Choice, Select } from '../../ui/select.js';
import type { Draft } from '../draft/draft.js';
import { appending, inserting, moving, removing, replacing, type RunEdit } from './run-edits.js';
import { StepFields } from './step-fields.js';
import { isEnding, type Kind, KINDS } from './step-kinds.js';
import { freshStep, placeOf, stepPlaceOf, stepsIn, summaryOf, type WrittenRun } from './written-steps.js';

export interface StepsEditor {
  draft: Draft;
  /** The place of the step that is open. */
  selected: string | undefined;
  select(place: string | undefined): void;
  apply(change: RunEdit): void;
  /** Branches start folded. */
  isLong: boolean;
}

interface Props {
  editor: StepsEditor;
  run: WrittenRun;
}

const choiceOf = (kind: Kind): Choice => ({ value: kind, label: capitalised(kind) });
const ON_THE_WAY = KINDS.filter((kind) => !isEnding(kind)).map(choiceOf);
const ENDINGS = KINDS.filter(isEnding).map((kind) => ({
  value: kind,
  label: kind === 'end' ? 'Finish closed or open' : `Finish with a ${kind}`,
}));

function KindMenu(props: { label: string; choices: Choice[]; onChoose: (kind: Kind) => void }): JSX.Element {
  const { label, choices, onChoose } = props;
  return (
    <Select
      class="menu"
      aria-label={label}
      value=""
      choices={[{ value: '', label: `${label}…` }, ...choices]}
      onChoose={(kind) => onChoose(kind as Kind)}
    />
  );
}

function StepActions({ editor: { draft, apply }, run, index }: Props & { index: number }): JSX.Element {
  const button = (label: string, icon: IconName, change: RunEdit | false): JSX.Element => (
    <IconButton label={label} icon={icon} onPress={change && (() => apply(change))} />
  );
  const isLast = index === run.steps.length - 1;
  const others = KINDS.filter((kind) => kind !== run.steps[index].kind).map(choiceOf);
  return (
    <div class="row">
      {!isLast && (
        <KindMenu
          label="Add after it"
          choices={ON_THE_WAY}
          onChoose={(kind) => apply(inserting(run, index + 1, freshStep(draft.spec, kind)))}
        />
      )}
      <KindMenu
        label="Change it to"
        choices={others}
        onChoose={(kind) => apply(replacing(run, index, freshStep(draft.spec, kind)))}
      />
      <div class="row tight step-tools">
        {button('Move up', 'up', index > 0 && moving(run, index, index - 1))}
        {button('Move down', 'down', !isLast && moving(run, index, index + 1))}
        {button('Remove the step', 'trash', removing(run, index))}
      </div>
    </div>
  );
}

/** A folded one opens when one of its steps is chosen or has a mistake, and then stays open. */
function Branch({ editor, run }: Props): JSX.Element {
  const [wasOpened, setOpened] = useState(false);
  const holds = (place: string | undefined): boolean =>
    Boolean(place?.startsWith(`${placeOf(run.path)}.run`));
  const isWanted = holds(editor.selected) || editor.draft.issues.map(stepPlaceOf).some(holds);
  if (isWanted && !wasOpened) setOpened(true);
  return (
    <div class="branch">
      {run.side && <p class="hint">{capitalised(run.side)} arm</p>}
      {isWanted || wasOpened || !editor.isLong || run.steps.length === 0 ? (
        <StepList editor={editor} run={run} />
      ) : (
        <button type="button" class="link unfold" onClick={() => editor.select(run.steps[0].place)}>
          Show its {countOf(stepsIn(run).length, 'step')}
        </button>
      )}
    </div>
  );
}

function StepItem({ editor, run, index }: Props & { index: number }): JSX.Element {
  const { draft, selected, select } = editor;
  const step = run.steps[index];
  const { kind, place, branches } = step;
  const isOpen = place === selected;
  const issues = draft.issues.filter((issue) => stepPlaceOf(issue) === place);
  return (
    <li>
      <div class={isOpen ? 'step open' : 'step'} role="group" aria-label={place}>
        <button
          type="button"
          class="step-head"
          aria-expanded={isOpen}
          aria-invalid={issues.length > 0}
          onClick={() => select(isOpen ? undefined : place)}
        >
          <Icon name={isOpen ? 'down' : 'right'} />
          <strong>{capitalised(kind ?? 'unknown')}</strong> <span>{summaryOf(step)}</span>
        </button>
        <IssueText issues={issues} />
        {isOpen && (
          <div class="step-body">
            {kind && <p class="hint">{STEP_FORMS[kind].description}</p>}
            {kind && <StepFields key={kind} draft={draft} step={step} />}
            <StepActions editor={editor} run={run} index={index} />
          </div>
        )}
      </div>
      {branches.map((branch) => (
        <Branch key={branch.side} editor={editor} run={branch} />
      ))}
    </li>
  );
}

/** A run's steps, a line each, with the branches set in. */
export function StepList({ editor, run }: Props): JSX.Element {
  const part = run.side ? `${run.side} arm` : run.path.length > 1 ? 'branch' : 'trunk';
  return (
    <>
      <ol class="steps">
        {run.steps.map(({ place }, index) => (
          <StepItem key={place} editor={editor} run={run} index={index} />
        ))}
      </ol>
      <KindMenu
        label={`Add to the ${part}`}
        choices={[...ON_THE_WAY, ...ENDINGS]}
        onChoose={(kind) => editor.apply(appending(run, kind, freshStep(editor.draft.spec, kind)))}
      />
    </>
  );
}
