import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useAction } from '../data/use-action.js';
import { useResource } from '../data/use-resource.js';
import { changeQuery } from '../shell/route.js';
import { useSignal } from '../shell/signal.js';
import { bytesOf, FileButton } from '../ui/file-button.js';
import { Loading } from '../ui/loaded.js';
import { ErrorNotice } from '../ui/notice.js';
import { PageHead } from '../ui/page-head.js';
import { Select } from '../ui/select.js';
import { keptDraft } from './draft/kept-draft.js';
import { textOfFile } from './draft/spec-file.js';
import { startingText } from './draft/starting-text.js';
import { Editor } from './editor.js';
import { PRESETS } from './presets.js';

const PRESET_CHOICES = [
  { value: '', label: 'Start from an example…' },
  { value: 'basic', label: 'A basic sweep' },
  { value: 'layout', label: 'A basic layout' },
  ...PRESETS.map(({ name }) => ({ value: name, label: name })),
];

const setText = (text: string, isEdited = false): void => keptDraft.set({ text, isEdited });

/** The URL names a spec to start from. Once that is loaded, the draft lives in the tab's storage. */
export function EditorPage({ query }: { query: URLSearchParams }): JSX.Element {
  const { text } = useSignal(keptDraft);
  const hasSource = query.size > 0;
  const source = useResource(async () => (hasSource ? startingText(query) : null), String(query));
  const opening = useAction();

  useEffect(() => {
    if (source.isStale || source.data == null) return;
    setText(source.data);
    opening.clear();
    changeQuery(Object.fromEntries([...query.keys()].map((key) => [key, undefined])));
  }, [source.data, source.isStale]);

  const open = ([file]: File[]): void =>
    opening.run(async () => setText(await textOfFile(await bytesOf(file), file.name)));
  return (
    <>
      <PageHead title="New sweep">
        <Select
          aria-label="Example"
          value=""
          choices={PRESET_CHOICES}
          onChoose={(preset) => changeQuery({ clone: undefined, measurement: undefined, preset })}
        />
        <FileButton onFiles={open}>Open a spec</FileButton>
      </PageHead>
      <ErrorNotice error={source.error ?? opening.error} />
      {hasSource && !source.error ? (
        <Loading />
      ) : (
        <Editor
          text={text}
          onText={(typed) => setText(typed, true)}
          onRun={() => setText(keptDraft.value.text)}
        />
      )}
    </>
  );
}
