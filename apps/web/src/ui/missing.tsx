import type { JSX } from 'preact';
import { Empty } from './empty.js';
import { Loading } from './loaded.js';

interface Props {
  error: Error | undefined;
  back: { label: string; to: string };
}

/** Stands for a whole page until its subject has loaded, or if it cannot. */
export function Missing({ error, back }: Props): JSX.Element {
  if (!error) return <Loading />;
  return (
    <Empty title={error.message}>
      <a href={back.to}>Back to {back.label}</a>
    </Empty>
  );
}
