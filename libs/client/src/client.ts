import type { ModeProperties } from '#channel';
import {
  type Channel,
  type Estimate,
  hasEnded,
  type Measurement,
  type MeasurementDetail,
  type Page,
  type Sweep,
  type SweepAction,
  type SweepDetail,
} from './schemas.js';
import { ApiError, type ClientOptions, type Query, Transport, UnreachableError } from './transport.js';

/** An object, or YAML or JSON as text or bytes. */
export type SpecInput = object | string | Uint8Array;

const RECONNECT_MS = 1000;
const GIVE_UP_AFTER_TRIES = 120;

const sweepPath = (id: string): string => `/sweeps/${encodeURIComponent(id)}`;
const measurementPath = (id: string): string => `/measurements/${encodeURIComponent(id)}`;

/** The HTTP API, for Node and browsers. */
export class DuctsweepClient {
  /** For a route that has no method here. */
  readonly http: Transport;

  constructor(options: ClientOptions) {
    this.http = new Transport(options);
  }

  submit(spec: SpecInput, { idempotencyKey }: { idempotencyKey?: string } = {}): Promise<Sweep> {
    const headers = idempotencyKey === undefined ? undefined : { 'idempotency-key': idempotencyKey };
    return this.http.json('/sweeps', { method: 'POST', body: spec, headers });
  }

  estimate(spec: SpecInput, signal?: AbortSignal): Promise<Estimate> {
    return this.http.json('/sweeps/estimate', { method: 'POST', body: spec, signal });
  }

  /** Newest first. */
  list(
    query: { limit?: number; cursor?: string; status?: string; name?: string } = {},
  ): Promise<Page<Sweep>> {
    return this.http.json('/sweeps', { query });
  }

  get(id: string): Promise<SweepDetail> {
    return this.http.json(sweepPath(id));
  }

  control(id: string, action: SweepAction): Promise<Sweep> {
    return this.http.json(`${sweepPath(id)}/${action}`, { method: 'POST' });
  }

  async delete(id: string): Promise<void> {
    await this.http.request(sweepPath(id), { method: 'DELETE' });
  }

  /** Follows a sweep to its end, through restarts and outages of up to two minutes. */
  async wait(id: string, onProgress?: (sweep: Sweep) => void, signal?: AbortSignal): Promise<Sweep> {
    for (let tries = 0; ; tries++) {
      try {
        for await (const sweep of this.http.events<Sweep>(`${sweepPath(id)}/events`, signal)) {
          tries = 0;
          onProgress?.(sweep);
          if (hasEnded(sweep)) return sweep;
        }
      } catch (error) {
        const passing =
          error instanceof UnreachableError || (error instanceof ApiError && error.problem.status > 500);
        if (!passing || tries >= GIVE_UP_AFTER_TRIES) throw error;
      }
      signal?.throwIfAborted();
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
    }
  }

  channel(point: object, options?: object, signal?: AbortSignal): Promise<Channel> {
    return this.http.json('/channel', { method: 'POST', body: { point, options }, signal });
  }

  /** One point of a sweep, computed afresh with its curves. */
  point(id: string, pointIndex: number, signal?: AbortSignal): Promise<Channel> {
    return this.http.json(`${sweepPath(id)}/points/${pointIndex}`, { signal });
  }

  async modes(query: Query): Promise<ModeProperties[]> {
    return (await this.http.json<{ data: ModeProperties[] }>('/modes', { query })).data;
  }

  /** `analysis` may hold distance, tx_power, noise_figure, oversample, window and threshold_db. */
  upload(file: Uint8Array, filename: string, analysis: Query = {}): Promise<Measurement> {
    return this.http.json('/measurements', { method: 'POST', body: file, query: { filename, ...analysis } });
  }

  async measurements(): Promise<Measurement[]> {
    return (await this.http.json<{ data: Measurement[] }>('/measurements')).data;
  }

  measurement(id: string, analysis: Query = {}): Promise<MeasurementDetail> {
    return this.http.json(measurementPath(id), { query: analysis });
  }

  async deleteMeasurement(id: string): Promise<void> {
    await this.http.request(measurementPath(id), { method: 'DELETE' });
  }
}
