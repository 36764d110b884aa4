import type { ComponentChildren, JSX } from 'preact';
import type { Resource } from '../data/use-resource.js';
import { Notice } from './notice.js';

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
export function Loaded<T>({ resource: { data, error, isStale, reload }, children }: Props<T>): JSX.Element {
  if (error && !isStale) {
    return (
      <Notice tone="error">
        {error.message}{' '}
        <button class="link" onClick={reload}>
          Try again
        </button>
      </Notice>
    );
  }
  if (data === undefined) return <Loading />;
  return (
    <div class="loaded" aria-busy={isStale}>
      {children(data)}
    </div>
  );
}
