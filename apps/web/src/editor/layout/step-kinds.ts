// What the form needs of each kind of step, beyond what the spec's reader declares.
import type { Step } from '#network';
import { STEP_FORMS } from '#sweep';

export type Kind = Step['kind'];

export const KINDS = Object.keys(STEP_FORMS) as Kind[];

export const isEnding = (kind: Kind): boolean => ['end', 'grille', 'join', 'split'].includes(kind);

const runTo = (grille: string): object[] => [{ duct: '2 m' }, { grille }];

/** A value to start from. `nameLike` gives a name that is not yet taken. */
export const FRESH_VALUES: Record<Kind, (nameLike: (stem: string) => string) => unknown> = {
  duct: () => '2 m',
  elbow: () => ({ turn: 'left' }),
  tee: (nameLike) => ({ side: 'left', run: runTo(nameLike('room')) }),
  split: (nameLike) => ({ left: { run: runTo(nameLike('room')) }, right: { run: runTo(nameLike('room')) } }),
  reducer: () => ({ diameter: '10 in', length: '0.2 m' }),
  obstacle: () => ({ loss_db: 3, reflects: 0.5 }),
  transmitter: (nameLike) => nameLike('ap'),
  receiver: (nameLike) => nameLike('probe'),
  end: () => 'closed',
  grille: (nameLike) => nameLike('room'),
  join: () => 'ring',
};
