import type { ComponentChildren, JSX } from 'preact';

export interface Fact {
  label: string;
  value: ComponentChildren;
  title?: string;
}

/** Named figures: side by side, or as the lines of a list. */
export function Facts({ facts, layout }: { facts: Fact[]; layout: 'figures' | 'lines' }): JSX.Element {
  return (
    <dl class={layout}>
      {facts.map(({ label, value, title }) => (
        <div key={label} title={title}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
