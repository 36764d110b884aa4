import { useEffect, useRef, useState } from 'preact/hooks';
import { isOutage, watched } from './api.js';
import { pause, RETRY_MS } from './pause.js';

export interface Resource<T> {
  /** The last reply. It stays while the next one loads, so that the page does not blink. */
  data?: T;
  error?: Error;
  /** The data and the error, if any, belong to an earlier key. */
  isStale: boolean;
  reload(): void;
}

interface Refresh<T> {
  /** A change here loads again, but lets a request finish first, and rests in between. */
  revision?: unknown;
  pollMs?: (data: T) => number;
  /** Lets typing settle before a new key is loaded. */
  delayMs?: number;
}

const LEAST_REST_MS = 700;
/** A live view takes at most a quarter of the database's time from the sweep that it shows. */
const REST_PER_LOAD_TIME = 3;

/** Loads whenever `key` changes, and keeps trying through an outage. */
export function useResource<T>(
  load: (signal: AbortSignal) => Promise<T>,
  key: unknown,
  { revision, pollMs, delayMs = 0 }: Refresh<T> = {},
): Resource<T> {
  const id = JSON.stringify([key]);
  const [state, setState] = useState<{ id?: string; data?: T; error?: Error }>({});
  const [reloads, setReloads] = useState(0);
  const latest = useRef({ load, revision });
  latest.current = { load, revision };
  const wake = useRef<() => void>();
  useEffect(() => wake.current?.(), [revision]);

  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;

    /** Resolves when the next load is due. */
    async function loadOnce(): Promise<void> {
      const { load, revision } = latest.current;
      const startMs = performance.now();
      try {
        const data = await watched(load(signal));
        if (signal.aborted) return;
        setState({ id, data });
        if (pollMs) return await pause(pollMs(data));
      } catch (error) {
        if (signal.aborted) return;
        if (isOutage(error)) return pause(RETRY_MS);
        setState({ id, error: error as Error });
        if (pollMs) return pause(RETRY_MS);
      }
      await pause(Math.max(LEAST_REST_MS, REST_PER_LOAD_TIME * (performance.now() - startMs)));
      if (!signal.aborted && latest.current.revision === revision)
        await new Promise<void>((resolve) => (wake.current = resolve));
    }

    const timer = setTimeout(async () => {
      while (!signal.aborted) await loadOnce();
    }, delayMs);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [id, reloads]);

  return {
    data: state.data,
    error: state.error,
    isStale: state.id !== id,
    reload: () => setReloads((count) => count + 1),
  };
}
