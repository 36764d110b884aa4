import { InputError } from '#input';
import { openInEditor } from '../editor/draft/kept-draft.js';
import { textOfFile } from '../editor/draft/spec-file.js';
import { importFile } from '../import/import-state.js';
import { droppedMeasurements } from '../measurements/upload-panel.js';
import { currentRoute, navigate } from '../shell/route.js';
import { Signal } from '../shell/signal.js';
import { formatBytes } from '../text/format.js';
import { bytesOf } from '../ui/file-button.js';
import { type FileKind, HEAD_BYTES, kindOfFile } from './file-kind.js';

/** Four times what a server takes by default. More would only freeze the page. */
const MOST_SPEC_BYTES = 64 * 2 ** 20;

/** Why the last files were not opened. */
export const refusal = new Signal<string | null>(null);

async function kindOf(file: File): Promise<FileKind> {
  const head = await bytesOf(file.slice(0, HEAD_BYTES)).catch(() => {
    throw new InputError(`${file.name} could not be read. If it is a folder, drop the file that is in it.`);
  });
  return kindOfFile(file.name, head, currentRoute().path === '/measurements' ? 'measurement' : undefined);
}

async function openSpec(file: File): Promise<void> {
  try {
    if (file.size > MOST_SPEC_BYTES)
      throw new InputError(`At ${formatBytes(file.size)} it is too large for a spec or a schedule.`);
    openInEditor(await textOfFile(await bytesOf(file), file.name), file.name);
  } catch (cause) {
    throw new InputError(`${file.name} was not opened. ${(cause as Error).message}`);
  }
}

async function open(files: File[]): Promise<void> {
  const kinds = await Promise.all(files.map(kindOf));
  if (kinds.every((kind) => kind === 'measurement')) {
    droppedMeasurements.set(files);
    return navigate('#/measurements');
  }
  if (files.length > 1)
    throw new InputError('Drop one file at a time. Only measurements can come several at once.');
  if (kinds[0] === 'spec') return openSpec(files[0]);
  navigate('#/import');
  return importFile(files[0]);
}

/** Takes files to the page where they belong. */
export function openFiles(files: File[]): void {
  refusal.set(null);
  open(files).catch((error: Error) => refusal.set(error.message));
}
