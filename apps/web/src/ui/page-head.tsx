import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Icon } from './icon.js';

interface Props {
  title: string;
  back?: { label: string; to: string };
  badge?: ComponentChildren;
  summary?: ComponentChildren;
  /** The page's actions. */
  children?: ComponentChildren;
}

export function PageHead({ title, back, badge, summary, children }: Props): JSX.Element {
  useEffect(() => void (document.title = `${title} · ductsweep`), [title]);
  return (
    <div class="page-head">
      <div class="page-title">
        {back && (
          <a class="back" href={back.to}>
            <Icon name="left" />
            <span>{back.label}</span>
          </a>
        )}
        <div class="row">
          <h1>{title}</h1>
          {badge}
        </div>
        {summary && <p class="muted">{summary}</p>}
      </div>
      <div class="row">{children}</div>
    </div>
  );
}
