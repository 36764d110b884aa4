import type { JSX } from 'preact';
import { formatBytes } from '../text/format.js';
import { Panel } from '../ui/panel.js';
import { cancelImport, type Reading } from './import-state.js';

const STAGES: Record<Reading['progress']['stage'], string> = {
  sending: 'Sending the file…',
  waiting: 'Waiting for another import to end…',
  reading: 'Reading the model…',
  measuring: 'Measuring the ducts…',
  connecting: 'Connecting them…',
};

export function ReadingPanel({ reading: { file, progress } }: { reading: Reading }): JSX.Element {
  const percent = Math.floor(100 * progress.share);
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
          <span key={progress.stage === 'sending'} style={{ width: `${percent}%` }} />
        </div>
        <p>
          <span role="status">{STAGES[progress.stage]}</span>
          <span>{percent}%</span>
        </p>
      </div>
    </Panel>
  );
}
