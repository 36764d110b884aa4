import type { JSX } from 'preact';
import type { ImportProgress } from '#client';
import { formatBytes } from '../text/format.js';
import { Panel } from '../ui/panel.js';
import { cancelImport, type Reading } from './import-state.js';

const STAGES: Record<ImportProgress['stage'], string> = {
  waiting: 'Waiting for another import to end…',
  reading: 'Reading the model…',
  measuring: 'Measuring the ducts…',
  connecting: 'Connecting them…',
};

export function ReadingPanel({ reading: { file, progress } }: { reading: Reading }): JSX.Element {
  const percent = progress && Math.floor(100 * progress.share);
  return (
    <Panel
      title={file.name}
      hint={formatBytes(file.size)}
      actions={
        <button type="button" onClick={cancelImport}>
          Cancel
        </button>
      }
    >
      <div class="progress running">
        <div class="bar" role="progressbar" aria-label="Import" aria-valuenow={percent}>
          <span style={{ width: `${percent ?? 0}%` }} />
        </div>
        <p>
          <span role="status">{progress ? STAGES[progress.stage] : 'Sending the file…'}</span>
          {progress && <span>{percent}%</span>}
        </p>
      </div>
    </Panel>
  );
}
