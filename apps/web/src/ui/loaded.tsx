import type { ComponentChildren, JSX } from 'preact';
import type { Resource } from '../data/use-resource.js';
import { ErrorNotice } from './notice.js';

export function Loading(): JSX.Element {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

interface Props<T> {
  resource: Resource<T>;
  children: (data: T) => ComponentChildren;
}

/** A resource's data, dimmed while newer data loads; or else its error. */
export function Loaded<T>({ resource: { data, error, isStale }, children }: Props<T>): JSX.Element {
  if (data === undefined) return error && !isStale ? <ErrorNotice error={error} /> : <Loading />;
  return (
    <div class="loaded" aria-busy={isStale}>
      {children(data)}
    </div>
  );
}
