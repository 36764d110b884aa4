import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon.js';

interface Props {
  primary?: boolean;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
  children: ComponentChildren;
}

export async function bytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

export function FileButton({ primary, multiple, onFiles, children }: Props): JSX.Element {
  return (
    <label class={primary ? 'button primary' : 'button'}>
      <Icon name="upload" />
      {children}
      <input
        type="file"
        class="unseen"
        multiple={multiple}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // So that the same file, once mended, can be chosen again.
          currentTarget.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </label>
  );
}
