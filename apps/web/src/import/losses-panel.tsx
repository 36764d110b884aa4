import type { JSX } from 'preact';
import { countOf, formatCount, type QuantityKind } from '#input';
import { STEP_FORMS, UNKNOWN_LOSS } from '#sweep';
import { entriesOf } from '../editor/layout/written-steps.js';
import { Field } from '../ui/field.js';
import { Notice } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { TextInput } from '../ui/text-input.js';
import { FLEXIBLE_DUCT, type System } from './choices.js';
import type { Choices } from './import-state.js';
import { readTyped } from './typed-quantity.js';

interface Loss {
  kind: QuantityKind;
  unit: string;
  max: number;
}

const OBSTACLE_LOSS = STEP_FORMS.obstacle.fields.find(({ key }) => key === 'loss_db') as Loss;
const DUCT_LOSS = STEP_FORMS.duct.fields.find(({ key }) => key === 'loss_db_per_m') as Loss;

const lossOf = (kind: string): Loss => (kind === FLEXIBLE_DUCT ? DUCT_LOSS : OBSTACLE_LOSS);

function readLoss({ kind, max, unit }: Loss, text = ''): ReturnType<typeof readTyped> {
  return readTyped(text === UNKNOWN_LOSS ? '' : text, kind, max, unit);
}

/** Those that can be read. */
export function lossesIn(typed: Choices['losses']): Map<string, number> {
  const read = typed.map(([kind, text]) => [kind, readLoss(lossOf(kind), text).value] as const);
  return new Map(read.filter((entry): entry is [string, number] => entry[1] !== undefined));
}

interface Props {
  system: System;
  losses: Choices['losses'];
  onLosses: (losses: Choices['losses']) => void;
}

export function LossesPanel({ system, losses, onLosses }: Props): JSX.Element {
  const [typed, given] = [new Map(losses), lossesIn(losses)];
  const obstacles = [...system.obstacles].map(([kind, { length }]) => ({ kind, count: length }));
  const left = obstacles.reduce((sum, { kind, count }) => sum + (given.has(kind) ? 0 : count), 0);
  // The pieces of one duct share its label.
  const flexibleCount = new Set(system.flexibleSteps.map((step) => entriesOf(step).label)).size;
  const kinds = flexibleCount > 0 ? [...obstacles, { kind: FLEXIBLE_DUCT, count: flexibleCount }] : obstacles;
  return (
    <Panel
      title="Losses"
      hint="Yours to give, since a model does not hold them. One figure serves each of a kind."
    >
      <div class="fields pair">
        {kinds.map(({ kind, count }) => (
          <Field
            key={kind}
            label={`${kind} (${formatCount(count)}), ${lossOf(kind).unit}`}
            issues={readLoss(lossOf(kind), typed.get(kind)).issues}
          >
            {(control) => (
              <TextInput
                {...control}
                placeholder={UNKNOWN_LOSS}
                value={typed.get(kind) ?? ''}
                onCommit={(text) => onLosses([...typed.set(kind, text)])}
              />
            )}
          </Field>
        ))}
      </div>
      {left > 0 && (
        <Notice>
          With no loss given, {countOf(left, 'obstacle')} will count as 0&nbsp;dB, and the gains past{' '}
          {left === 1 ? 'it' : 'them'} will be too high.
        </Notice>
      )}
      {flexibleCount > 0 && !given.has(FLEXIBLE_DUCT) && (
        <Notice>With no loss given, flexible ducts will count as smooth metal.</Notice>
      )}
    </Panel>
  );
}
