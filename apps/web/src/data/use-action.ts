import { useState } from 'preact/hooks';
import { watched } from './api.js';

export interface Action {
  isBusy: boolean;
  error?: Error;
  run(work: () => Promise<unknown>): void;
  clear(): void;
}

/** Something that the user asked for, once: it is never tried again behind their back. */
export function useAction(): Action {
  const [state, setState] = useState<{ isBusy: boolean; error?: Error }>({ isBusy: false });
  const run = (work: () => Promise<unknown>): void => {
    setState({ isBusy: true });
    watched(work()).then(
      () => setState({ isBusy: false }),
      (error: Error) => setState({ isBusy: false, error }),
    );
  };
  return { ...state, run, clear: () => setState({ isBusy: state.isBusy }) };
}
