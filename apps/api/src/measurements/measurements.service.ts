import { ConflictException, Injectable, NotFoundException, StreamableFile } from '@nestjs/common';
import type { ResponseMetrics } from '#channel';
import type { Measurement, MeasurementDetail, UploadedMeasurement } from '#client';
import { quote } from '#input';
import { randomId } from '#runtime';
import { Store, type StoredMeasurement } from '#store';
import { attachment } from '../http/reply.js';
import { type TaskRunner, Threads } from '../threads/threads.js';
import { type Analysis, type AnalysisQuery, readAnalysis } from './analysis-query.js';
import type * as measurementTasks from './measurement.tasks.js';

function present({ metrics, analysis, created_at, ...facts }: StoredMeasurement): Measurement {
  return {
    ...facts,
    ...(metrics as ResponseMetrics),
    analysis: { ...analysis },
    created_at: created_at.toISOString(),
  };
}

function found<T>(id: string, value: T | null | undefined): T {
  if (value) return value;
  throw new NotFoundException(`There is no measurement ${quote(id)}.`);
}

@Injectable()
export class MeasurementsService {
  private readonly run: TaskRunner<typeof measurementTasks>;

  constructor(
    private readonly store: Store,
    threads: Threads,
  ) {
    this.run = threads.runnerFor(new URL('./measurement.tasks.js', import.meta.url));
  }

  async upload(
    file: Uint8Array,
    { filename, ...query }: AnalysisQuery & { filename?: string },
  ): Promise<UploadedMeasurement> {
    const analysis = readAnalysis(query);
    const { response, format, reference_impedance_ohm, notices } = await this.run('readMeasurement', [
      file,
      filename,
    ]);
    const { metrics } = await this.run('analyseResponse', [response, analysis, analysis]);
    const { frequency_hz } = response;
    const stored = await this.store.measurements.create({
      id: randomId(),
      filename: filename || 'measurement',
      format,
      file,
      reference_impedance_ohm,
      frequency_points: frequency_hz.length,
      band_start_hz: frequency_hz[0],
      band_stop_hz: frequency_hz[frequency_hz.length - 1],
      response,
      analysis,
      metrics,
    });
    return { ...present(stored), notices: notices ?? [] };
  }

  async list(): Promise<{ data: Measurement[] }> {
    return { data: (await this.store.measurements.list()).map(present) };
  }

  /** With its curves, and its metrics under the analysis asked for. */
  async detail(id: string, query: AnalysisQuery): Promise<MeasurementDetail> {
    const stored = found(id, await this.store.measurements.find(id));
    const analysis = readAnalysis(query, stored.analysis as Analysis);
    const response = found(id, await this.store.measurements.response(id));
    const { metrics, delay_profile } = await this.run('analyseResponse', [response, analysis, analysis]);
    return { ...present({ ...stored, analysis, metrics }), frequency_response: response, delay_profile };
  }

  async file(id: string): Promise<StreamableFile> {
    const { filename } = found(id, await this.store.measurements.find(id));
    const [, name, extension = 'txt'] = /^(.*?)(?:\.(\w{1,5}))?$/s.exec(filename) as RegExpExecArray;
    return new StreamableFile(found(id, await this.store.measurements.file(id)), {
      disposition: attachment(name, extension),
    });
  }

  async delete(id: string): Promise<void> {
    found(id, await this.store.measurements.find(id));
    if (!(await this.store.measurements.deleteIfUnused(id))) {
      throw new ConflictException(`A sweep is fitted to measurement ${id}. Delete that sweep first.`);
    }
  }
}
