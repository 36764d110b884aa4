import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { hasEnded, type Sweep, type SweepAction } from '#client';
import { countOf } from '#input';
import { api } from '../data/api.js';
import type { Action } from '../data/use-action.js';
import { href } from '../shell/route.js';
import { Confirm, type Question } from '../ui/confirm.js';
import { Icon, type IconName } from '../ui/icon.js';

interface Props {
  sweep: Sweep;
  /** Its owner shows its error. */
  action: Action;
  onChanged: () => void;
  onDeleted: () => void;
  /** Icons alone, for a row of the list. */
  compact?: boolean;
}

export function SweepControls({ sweep, action, onChanged, onDeleted, compact }: Props): JSX.Element {
  const { id, name, status } = sweep;
  const isCurrent = sweep.outdated_by === null;
  const [question, setQuestion] = useState<Question>();
  const send = (verb: SweepAction) => () => action.run(() => api.control(id, verb).finally(onChanged));
  const look = (label: string, icon: IconName): object => ({
    class: compact ? 'button quiet square' : 'button',
    ...(compact && { 'aria-label': `${label} ${name}`, title: label }),
    children: [<Icon key="icon" name={icon} />, !compact && label],
  });
  const askToCancel = (): void =>
    setQuestion({
      title: `Cancel “${name}”?`,
      consequence: 'It keeps the rows that it has, and cannot be resumed.',
      verb: 'Cancel the sweep',
      onConfirm: send('cancel'),
    });
  const askToDelete = (): void =>
    setQuestion({
      title: `Delete “${name}”?`,
      consequence: `The sweep and its ${countOf(sweep.done_points, sweep.model === 'layout' ? 'point' : 'row')} will be gone for good.`,
      verb: 'Delete the sweep',
      onConfirm: () => action.run(() => api.delete(id).then(onDeleted)),
    });
  return (
    <div class={compact ? 'row tight end' : 'row'}>
      {sweep.failed_points > 0 && status !== 'cancelled' && isCurrent && (
        <button {...look('Retry', 'retry')} onClick={send('retry')} />
      )}
      {!hasEnded(sweep) && (
        <>
          {isCurrent && (
            <button
              {...(status === 'paused' ? look('Resume', 'play') : look('Pause', 'pause'))}
              onClick={send(status === 'paused' ? 'resume' : 'pause')}
            />
          )}
          <button {...look('Cancel', 'stop')} onClick={askToCancel} />
        </>
      )}
      <a {...look('Clone', 'copy')} href={href('/new', { clone: id })} />
      <button {...look('Delete', 'trash')} onClick={askToDelete} />
      {question && <Confirm {...question} onClose={() => setQuestion(undefined)} />}
    </div>
  );
}
