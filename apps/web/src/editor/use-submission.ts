import { useMemo } from 'preact/hooks';
import { api } from '../data/api.js';
import { type Action, useAction } from '../data/use-action.js';
import { navigate } from '../shell/route.js';

/** Starts a sweep and goes to its page. `version` changes when the spec does. */
export function useSubmission(
  version: unknown,
  onStarted?: () => void,
): Action & { start(text: string): void } {
  const action = useAction();
  // Pressing Run again after a lost reply must not start a second sweep.
  const idempotencyKey = useMemo(() => crypto.getRandomValues(new Uint32Array(4)).join('-'), [version]);
  const start = (text: string): void =>
    action.run(async () => {
      const { id } = await api.submit(text, { idempotencyKey });
      onStarted?.();
      navigate(`#/sweeps/${id}`);
    });
  return { ...action, start };
}
