import { useEffect, useState } from 'preact/hooks';
import { type AnySweepDetail, hasEnded, type Sweep } from '#client';
import { api } from '../data/api.js';
import { pause, RETRY_MS } from '../data/pause.js';
import { type Resource, useResource } from '../data/use-resource.js';

/** Reports each change until the stream ends, breaks, or the tab is hidden and should give up its connection. */
async function follow(id: string, onChange: (sweep: Sweep) => void, stopped: AbortSignal): Promise<void> {
  const hidden = new AbortController();
  const signal = AbortSignal.any([stopped, hidden.signal]);
  document.addEventListener('visibilitychange', () => hidden.abort(), { signal });
  try {
    for await (const sweep of api.http.events<Sweep>(`/sweeps/${id}/events`, signal)) onChange(sweep);
  } catch {
    // The reload that follows meets the same trouble, and reports it.
  }
  hidden.abort();
}

/** A sweep's detail, with its progress kept live. */
export function useLiveSweep(id: string): Resource<AnySweepDetail> {
  const detail = useResource((signal) => api.get<AnySweepDetail>(id, signal), id);
  const { data: loaded, reload } = detail;
  const [live, setLive] = useState<{ over: AnySweepDetail; sweep: Sweep }>();

  useEffect(() => {
    if (!loaded || hasEnded(loaded)) return;
    const stop = new AbortController();
    let last: Sweep = loaded;
    void (async () => {
      await pause(0);
      const onChange = (sweep: Sweep): void => {
        // Only the detail lists the failed chunks.
        if (sweep.failed_points !== last.failed_points) reload();
        setLive({ over: loaded, sweep: (last = sweep) });
      };
      await follow(loaded.id, onChange, stop.signal);
      if (!hasEnded(last)) await pause(RETRY_MS);
      if (!stop.signal.aborted) reload();
    })();
    return () => stop.abort();
  }, [loaded]);

  return {
    ...detail,
    data: loaded && live?.over === loaded ? Object.assign({}, loaded, live.sweep) : loaded,
  };
}

/** Changes whenever the sweep's rows, or what is said of them, may have. */
export function revisionOf({ status, done_points }: Sweep): string {
  return `${status} ${done_points}`;
}
