import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { InputIssue } from '#input';
import { api, watched } from '../data/api.js';
import { issuesAt, issuesOf } from '../data/issues.js';
import { Signal, useSignal } from '../shell/signal.js';
import { Field } from '../ui/field.js';
import { bytesOf, FileButton } from '../ui/file-button.js';
import { Notice } from '../ui/notice.js';
import { TextInput } from '../ui/text-input.js';

interface UploadReport {
  fileName: string;
  notices?: string[];
  error?: Error;
}

/** Files that were dropped on any page, until the panel takes them. */
export const droppedMeasurements = new Signal<File[]>([]);

export function UploadPanel({ onUploaded }: { onUploaded: () => void }): JSX.Element {
  const [distance, setDistance] = useState('');
  const [outcomes, setOutcomes] = useState<UploadReport[]>([]);
  const [uploading, setUploading] = useState<string>();

  /** One bad file does not hold back the others. */
  async function upload(files: File[]): Promise<void> {
    setOutcomes([]);
    for (const file of files) {
      const outcome: UploadReport = { fileName: file.name };
      setUploading(file.name);
      try {
        const analysis = { distance: distance.trim() || undefined };
        outcome.notices = (await watched(api.upload(await bytesOf(file), file.name, analysis))).notices;
        onUploaded();
      } catch (error) {
        outcome.error = error as Error;
      }
      setOutcomes((earlier) => [...earlier, outcome]);
    }
    setUploading(undefined);
  }

  const dropped = useSignal(droppedMeasurements);
  useEffect(() => {
    if (dropped.length === 0) return;
    droppedMeasurements.set([]);
    void upload(dropped);
  }, [dropped]);

  const distanceIssues: InputIssue[] = issuesAt(issuesOf(outcomes[0]?.error), 'distance');
  return (
    <section class="panel drop" aria-label="Upload">
      <div class="upload">
        <div>
          <h2>Drop a network analyser’s file here</h2>
          <p class="hint">
            Two-port Touchstone (.s2p, .ts), or CSV of frequency with re and im, or dB and phase.
          </p>
        </div>
        <Field label="Distance, if known" issues={distanceIssues}>
          {(control) => (
            <TextInput {...control} placeholder="such as 5.2 m" value={distance} onText={setDistance} />
          )}
        </Field>
        <FileButton primary multiple onFiles={(files) => void upload(files)}>
          Choose files
        </FileButton>
      </div>
      {outcomes.map(({ fileName, notices = [], error }, index) => (
        <Notice key={index} tone={error ? 'error' : notices.length > 0 ? 'warning' : 'info'}>
          <strong>{fileName}</strong>{' '}
          {error ? `was not stored. ${error.message}` : ['is stored.', ...notices].join(' ')}
        </Notice>
      ))}
      {uploading && <Notice>Reading {uploading}…</Notice>}
    </section>
  );
}
