import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { HEADING } from '#sweep';
import { IssueText } from '../../ui/field.js';
import { Panel } from '../../ui/panel.js';
import { plainChoices } from '../../ui/select.js';
import { type Draft, edited } from '../draft/draft.js';
import { EntryField } from '../fields/entry-field.js';
import { SizeFields } from '../layout/size-fields.js';
import { StepList, type StepsEditor } from '../layout/step-list.js';
import { withoutOrphans } from '../layout/variables.js';
import { runAt, stepPlaceOf, stepsIn } from '../layout/written-steps.js';

/** More steps than this are slow to list, and nobody finds their way among them. */
const MOST_UNFOLDED_STEPS = 200;

export type Selection = Pick<StepsEditor, 'selected' | 'select'>;

export function LayoutSection({ draft, selected, select }: { draft: Draft } & Selection): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const [last, setLast] = useState<{ before: string; after: string }>();
  const [pressed, setPressed] = useState<{ tool: string | null | undefined }>();
  /** The text as it was before the typing in a field began. */
  const beforeTyping = useRef<string>();

  const apply: StepsEditor['apply'] = ({ edit, place }) => {
    const after = withoutOrphans(draft.text, edited(draft.text, [edit]));
    setLast({ before: draft.text, after });
    setPressed({ tool: document.activeElement?.closest('button')?.ariaLabel });
    draft.edit(() => after);
    select(place);
  };
  const run = useMemo(() => runAt(draft.spec), [draft.spec]);
  const isLong = stepsIn(run).length > MOST_UNFOLDED_STEPS;
  const canUndo = last?.after === draft.text;

  /** A change to a value can be taken back if it took a variable with it. */
  function settle(before: string, changed: string): void {
    const after = withoutOrphans(before, changed);
    if (after !== changed) setLast({ before, after });
    if (after !== draft.text) draft.edit(() => after);
  }

  // A name that is half retyped must not cost the variable its values, so typing is settled on leaving the field.
  const stepsDraft: Draft = {
    ...draft,
    edit: (...edits) =>
      beforeTyping.current === undefined
        ? settle(draft.text, edited(draft.text, edits))
        : draft.edit(...edits),
  };
  const typing = {
    onInputCapture({ target }: Event): void {
      beforeTyping.current =
        target instanceof HTMLInputElement ? (beforeTyping.current ?? draft.text) : undefined;
    },
    onFocusOut(): void {
      const before = beforeTyping.current;
      beforeTyping.current = undefined;
      if (before !== undefined) settle(before, draft.text);
    },
  };

  function undo(): void {
    if (!canUndo) return;
    draft.edit(() => last.before);
    select(undefined);
  }

  // The keyboard follows the step: to the button that has just moved it, or else to its heading.
  useLayoutEffect(() => {
    const step = root.current?.querySelector('.step.open');
    const buttons = [...(step?.querySelectorAll('button') ?? [])];
    const tool =
      canUndo && pressed?.tool ? buttons.find(({ ariaLabel }) => ariaLabel === pressed.tool) : undefined;
    (tool ?? buttons[0])?.focus({ preventScroll: true });
    step?.scrollIntoView({ block: 'nearest' });
  }, [selected, pressed]);

  return (
    <Panel
      title="Steps"
      hint="The ducts as you would walk them. Click a step to change it."
      actions={
        <button
          type="button"
          class="quiet"
          title="Take back the last adding, moving or removing of a step, or the loss of a variable"
          aria-disabled={!canUndo}
          onClick={undo}
        >
          Undo
        </button>
      }
    >
      <div class="step-fields" role="group" aria-label="Size of the trunk" {...typing}>
        <SizeFields draft={stepsDraft} path={['layout']} owner="trunk" />
        <EntryField
          draft={draft}
          path={['layout', HEADING.key]}
          label={HEADING.label}
          choices={plainChoices(HEADING.choices)}
          fallback={HEADING.default}
        />
      </div>
      <IssueText issues={draft.issues.filter((issue) => stepPlaceOf(issue) === 'layout')} />
      <div ref={root} {...typing}>
        <StepList editor={{ draft: stepsDraft, selected, select, apply, isLong }} run={run} />
      </div>
    </Panel>
  );
}
