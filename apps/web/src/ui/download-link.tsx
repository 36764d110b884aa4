import type { JSX } from 'preact';
import { Icon } from './icon.js';

/** The browser streams it to disk, under the name that the server gives. */
export function DownloadLink({ url, label }: { url: string; label: string }): JSX.Element {
  return (
    <a class="button quiet" href={url} download="">
      <Icon name="download" />
      {label}
    </a>
  );
}
