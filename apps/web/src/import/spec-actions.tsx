import type { JSX } from 'preact';
import { type ImportedSpec, importedSpecYaml } from '#client';
import { saveFile } from '../data/save-file.js';
import { openInEditor } from '../editor/draft/kept-draft.js';
import { Icon } from '../ui/icon.js';

export function SpecActions({ spec, notices }: { spec: ImportedSpec; notices: string[] }): JSX.Element {
  const yaml = (): string => importedSpecYaml(spec, notices);
  return (
    <div class="row">
      <button type="button" onClick={() => openInEditor(yaml(), spec.name)}>
        <Icon name="code" />
        Edit as a spec
      </button>
      <button
        type="button"
        onClick={() => saveFile(new Blob([yaml()], { type: 'application/yaml' }), `${spec.name}.yaml`)}
      >
        <Icon name="download" />
        Save as YAML
      </button>
    </div>
  );
}
