import type { JSX } from 'preact';
import { api } from '../data/api.js';
import { useResource } from '../data/use-resource.js';
import { Empty } from '../ui/empty.js';
import { Loaded } from '../ui/loaded.js';
import { PageHead } from '../ui/page-head.js';
import { MeasurementTable } from './measurement-table.js';
import { UploadPanel } from './upload-panel.js';

export function MeasurementListPage(): JSX.Element {
  const measurements = useResource(() => api.measurements(), null);
  return (
    <>
      <PageHead
        title="Measurements"
        summary="A measured S21 gets the same metrics as a computed point. Overlay it on one, or fit a sweep to it."
      />
      <UploadPanel onUploaded={measurements.reload} />
      <Loaded resource={measurements}>
        {(data) => (
          <div class="panel flush">
            {data.length > 0 ? (
              <MeasurementTable measurements={data} />
            ) : (
              <Empty title="No measurements yet" />
            )}
          </div>
        )}
      </Loaded>
    </>
  );
}
