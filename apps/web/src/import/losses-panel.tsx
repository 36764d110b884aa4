import type { JSX } from 'preact';
import { countOf, formatCount } from '#input';
import { STEP_FORMS, UNKNOWN_LOSS } from '#sweep';
import { Field } from '../ui/field.js';
import { Notice } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { TextInput } from '../ui/text-input.js';
import type { System } from './choices.js';
import type { Choices } from './import-state.js';
import { readTyped } from './typed-quantity.js';

const LOSS = STEP_FORMS.obstacle.fields.find(({ key }) => key === 'loss_db') as { max: number };

const readLoss = (text = ''): ReturnType<typeof readTyped> =>
  readTyped(text === UNKNOWN_LOSS ? '' : text, 'decibels', LOSS.max, 'dB');

/** Those that can be read, in dB. */
export function lossesIn(typed: Choices['losses']): Map<string, number> {
  const read = typed.map(([kind, text]) => [kind, readLoss(text).value] as const);
  return new Map(read.filter((entry): entry is [string, number] => entry[1] !== undefined));
}

interface Props {
  obstacles: System['obstacles'];
  losses: Choices['losses'];
  onLosses: (losses: Choices['losses']) => void;
}

export function LossesPanel({ obstacles, losses, onLosses }: Props): JSX.Element {
  const [typed, given] = [new Map(losses), lossesIn(losses)];
  const left = [...obstacles].reduce(
    (count, [kind, { length }]) => count + (given.has(kind) ? 0 : length),
    0,
  );
  return (
    <Panel
      title="Obstacles’ losses"
      hint="Yours to give, since a model does not hold them. One figure serves each of a kind."
    >
      <div class="fields pair">
        {[...obstacles].map(([kind, { length }]) => (
          <Field
            key={kind}
            label={`${kind} (${formatCount(length)}), dB`}
            issues={readLoss(typed.get(kind)).issues}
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
    </Panel>
  );
}
