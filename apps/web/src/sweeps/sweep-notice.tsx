import type { JSX } from 'preact';
import type { Sweep } from '#client';
import { api } from '../data/api.js';
import { useAction } from '../data/use-action.js';
import { navigate } from '../shell/route.js';
import { Icon } from '../ui/icon.js';
import { ErrorNotice, Notice } from '../ui/notice.js';

export function OutdatedNotice({
  sweep: { id, recomputed_as },
  text,
}: {
  sweep: Sweep;
  text: string;
}): JSX.Element {
  const action = useAction();
  const recompute = async (): Promise<void> => navigate(`#/sweeps/${(await api.recompute(id)).id}`);
  return (
    <>
      <Notice tone="warning">
        <p>{text}</p>
        <div class="row">
          {recomputed_as === null ? (
            <button
              aria-busy={action.isBusy}
              title="As a new sweep. This one keeps its rows."
              onClick={() => action.run(recompute)}
            >
              <Icon name="retry" />
              Recompute
            </button>
          ) : (
            <a href={`#/sweeps/${recomputed_as}`}>Open the recomputed sweep</a>
          )}
        </div>
      </Notice>
      <ErrorNotice error={action.error} />
    </>
  );
}

/** Why a sweep waits, or why its rows are out of date. */
export function SweepNotice({ sweep }: { sweep: Sweep }): JSX.Element | null {
  if (sweep.notice === null) return null;
  return sweep.outdated_by === null ? (
    <Notice tone="warning">{sweep.notice}</Notice>
  ) : (
    <OutdatedNotice sweep={sweep} text={sweep.notice} />
  );
}
