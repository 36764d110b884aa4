import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { IssueText } from '../../ui/field.js';
import { Panel } from '../../ui/panel.js';
import { type Draft, edited } from '../draft/draft.js';
import { SizeFields } from '../layout/size-fields.js';
import { StepList, type StepsEditor } from '../layout/step-list.js';
import { runAt, stepPlaceOf } from '../layout/written-steps.js';

export type Selection = Pick<StepsEditor, 'selected' | 'select'>;

export function LayoutSection({ draft, selected, select }: { draft: Draft } & Selection): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const [last, setLast] = useState<{ before: string; after: string; tool: string | null | undefined }>();

  const apply: StepsEditor['apply'] = ({ edit, place }) => {
    const after = edited(draft.text, [edit]);
    setLast({ before: draft.text, after, tool: document.activeElement?.closest('button')?.ariaLabel });
    draft.edit(() => after);
    select(place);
  };
  const canUndo = last?.after === draft.text;

  function undo(): void {
    if (!canUndo) return;
    draft.edit(() => last.before);
    select(undefined);
  }

  // The keyboard follows the step: to the button that has just moved it, or else to its heading.
  useLayoutEffect(() => {
    const step = root.current?.querySelector('.step.open');
    const buttons = [...(step?.querySelectorAll('button') ?? [])];
    const tool = canUndo && last.tool ? buttons.find(({ ariaLabel }) => ariaLabel === last.tool) : undefined;
    (tool ?? buttons[0])?.focus({ preventScroll: true });
    step?.scrollIntoView({ block: 'nearest' });
  }, [selected, last]);

  return (
    <Panel
      title="Steps"
      hint="The ducts as you would walk them. Click a step to change it."
      actions={
        <button
          type="button"
          class="quiet"
          title="Take back the last adding, moving or removing of a step"
          aria-disabled={!canUndo}
          onClick={undo}
        >
          Undo
        </button>
      }
    >
      <div class="step-fields" role="group" aria-label="Size of the trunk">
        <SizeFields draft={draft} path={['layout']} owner="trunk" />
      </div>
      <IssueText issues={draft.issues.filter((issue) => stepPlaceOf(issue) === 'layout')} />
      <div ref={root}>
        <StepList editor={{ draft, selected, select, apply }} run={runAt(draft.spec)} />
      </div>
    </Panel>
  );
}
