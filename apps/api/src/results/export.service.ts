import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import type { Response } from 'express';
import { InputError } from '#input';
import type { ResolvedSpec } from '#model';
import { Store } from '#store';
import { attachment } from '../http/reply.js';
import { SweepsService } from '../sweeps/sweeps.service.js';
import { type TaskRunner, Threads } from '../threads/threads.js';
import { readOrder } from './named-columns.js';
import type * as parquetTasks from './parquet.tasks.js';
import type { RowGroup } from './parquet.tasks.js';
import { type ResultsQuery, resultsQuery } from './queries.js';
import { type SelectedSweep, SelectionService } from './selection.service.js';

const TYPES = { csv: 'text/csv; charset=utf-8', parquet: 'application/vnd.apache.parquet' };
/** Of PostgreSQL's binary rows: some 30,000 of them. */
const ROW_GROUP_BYTES = 10e6;
const STALL_LIMIT_MS = 600_000;
const BYTE_ORDER_MARK = '\uFEFF';

/** Apart from its name, a spec's texts are those in its rows: labels, and a layout's names. */
function hasOnlyAsciiLabels(resolved: ResolvedSpec): boolean {
  return !/\P{ASCII}/u.test(JSON.stringify({ ...resolved, name: '' }));
}

async function* csvFile(
  { resolved, plan }: SelectedSweep,
  slices: AsyncIterable<Buffer>,
): AsyncGenerator<Uint8Array> {
  // Excel needs the mark to read UTF-8, and some other readers trip on it, so it is there only when it matters.
  yield Buffer.from(
    `${hasOnlyAsciiLabels(resolved) ? '' : BYTE_ORDER_MARK}${plan.columns.names.join(',')}\n`,
  );
  yield* slices;
}

@Injectable()
export class ExportService {
  private readonly run: TaskRunner<typeof parquetTasks>;

  constructor(
    private readonly store: Store,
    private readonly selections: SelectionService,
    private readonly sweeps: SweepsService,
    threads: Threads,
  ) {
    this.run = threads.runnerFor(new URL('./parquet.tasks.js', import.meta.url));
  }

  /** An error on the way breaks the connection, so a part of a file never passes for the whole. */
  async send(
    id: string,
    format: keyof typeof TYPES,
    query: ResultsQuery,
    response: Response,
    signal: AbortSignal,
  ): Promise<void> {
    const field = ['limit', 'cursor'].find((key) => query[key] !== undefined);
    if (field)
      throw new InputError({
        field,
        message: `An export holds every row. Leave it out, or filter, as in point_index=0..999.`,
      });
    const selected = await this.selections.open(id, query, resultsQuery);
    const slices = await this.store.rows.copy(
      selected.selection,
      readOrder(selected.plan.columns, query.sort),
      format === 'csv' ? 'csv' : 'binary',
      signal,
    );
    response.set({
      'content-type': TYPES[format],
      'content-disposition': attachment(selected.sweep.name, format),
    });
    response.setTimeout(STALL_LIMIT_MS);
    if (response.req.method !== 'HEAD') {
      for await (const bytes of format === 'csv'
        ? csvFile(selected, slices)
        : this.parquetFile(selected, slices, signal))
        if (!response.write(bytes)) await once(response, 'drain', { signal });
    }
    // It throws if the sweep was deleted meanwhile, and its last rows with it.
    await this.sweeps.summary(id);
    response.end();
  }

  private async *parquetFile(
    { sweep, resolved, plan }: SelectedSweep,
    slices: AsyncIterable<Buffer>,
    signal: AbortSignal,
  ): AsyncGenerator<Uint8Array> {
    const groups: RowGroup[] = [];
    let offset = 0;
    for await (const batch of batches(slices)) {
      const part = await this.run('rowGroup', [plan.columns.all, batch, offset], signal);
      groups.push(...part.groups);
      offset += part.bytes.length;
      yield part.bytes;
    }
    const { id, name, model, model_version } = sweep;
    const ductsweep = JSON.stringify({ id, name, model, model_version, options: resolved.options });
    yield await this.run('footer', [plan.columns.all, groups, offset, { ductsweep }], signal);
  }
}

async function* batches(slices: AsyncIterable<Buffer>): AsyncGenerator<Buffer[]> {
  let batch: Buffer[] = [];
  for await (const slice of slices) {
    batch.push(slice);
    if (batch.reduce((sum, { length }) => sum + length, 0) < ROW_GROUP_BYTES) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
