import type { JSX } from 'preact';
import { api } from '../data/api.js';
import { RETRY_MS } from '../data/pause.js';
import { useResource } from '../data/use-resource.js';
import { Notice } from '../ui/notice.js';

/** It asks for something itself, since the page may not: any answer ends the outage. */
export function OutageBanner({ reason }: { reason: string }): JSX.Element {
  useResource((signal) => api.list({ limit: 1 }, signal), null, { delayMs: RETRY_MS });
  return (
    <div class="outage">
      <Notice tone="warning">{reason} The page carries on when it is back.</Notice>
    </div>
  );
}
