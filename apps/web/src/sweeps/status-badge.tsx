import type { JSX } from 'preact';
import type { SweepStatus } from '#client';

export function StatusBadge({ status }: { status: SweepStatus }): JSX.Element {
  return <span class={`badge ${status}`}>{status}</span>;
}
