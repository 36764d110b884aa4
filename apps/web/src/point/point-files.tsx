import type { JSX } from 'preact';
import { api } from '../data/api.js';
import { saveFile } from '../data/save-file.js';
import { useAction } from '../data/use-action.js';
import { Icon } from '../ui/icon.js';
import { ErrorNotice } from '../ui/notice.js';

const FORMATS = [
  { format: 's2p', label: 'Touchstone', extension: 's2p' },
  { format: 'tdl', label: 'Tapped delay line', extension: 'tdl.csv' },
];

export function PointFiles({ request, subject }: { request: object; subject: string }): JSX.Element {
  const saving = useAction();
  const save = (format: string, extension: string) => async () => {
    const reply = await api.http.request('/channel', { method: 'POST', query: { format }, body: request });
    saveFile(await reply.blob(), `${subject}.${extension}`);
  };
  return (
    <>
      <div class="row tight">
        {FORMATS.map(({ format, label, extension }) => (
          <button key={format} class="quiet" onClick={() => saving.run(save(format, extension))}>
            <Icon name="download" />
            {label}
          </button>
        ))}
      </div>
      <ErrorNotice error={saving.error} />
    </>
  );
}
