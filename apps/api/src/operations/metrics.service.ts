import { Injectable } from '@nestjs/common';
import { Gauge, Registry } from 'prom-client';
import { SWEEP_STATUSES } from '#client';
import { ChunkQueue } from '#queue';
import { withTimeout } from '#runtime';
import { Store } from '#store';

const ANSWER_WITHIN_MS = 2000;

export interface Backlog {
  points: number;
  core_seconds: number;
  live_workers: number;
}

/** The state of the whole deployment, read at each scrape; every API process reports the same. */
@Injectable()
export class MetricsService {
  private readonly gauges: Record<'up' | 'sweeps' | 'jobs' | keyof Backlog, Gauge>;

  constructor(
    private readonly registry: Registry,
    private readonly store: Store,
    private readonly queue: ChunkQueue,
  ) {
    const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
      new Gauge({ name: `ductsweep_${name}`, help, labelNames, registers: [registry] });
    this.gauges = {
      up: gauge(
        'service_up',
        'Whether the service answered this scrape. If not, its other gauges are stale.',
        'service',
      ),
      sweeps: gauge('sweeps', 'Sweeps by status.', 'status'),
      jobs: gauge('queue_jobs', 'Jobs in the queue by state.', 'state'),
      points: gauge('backlog_points', 'Points that queued and running sweeps still lack.'),
      core_seconds: gauge('backlog_core_seconds', 'Estimated time for one core to clear the backlog.'),
      live_workers: gauge('live_workers', 'Compute threads that are live.'),
    };
  }

  async backlog(): Promise<Backlog> {
    const [{ points, costNs }, live_workers] = await Promise.all([
      this.store.chunks.backlog(),
      this.store.processes.liveThreads(),
    ]);
    return { points, core_seconds: Math.ceil(costNs / 1e9), live_workers };
  }

  async scrape(): Promise<string> {
    const reads = { database: this.readDatabase(), queue: this.readQueue() };
    await Promise.all(
      Object.entries(reads).map(async ([service, read]) => {
        const up = await withTimeout(read, ANSWER_WITHIN_MS, 'A scrape').then(
          () => 1,
          () => 0,
        );
        this.gauges.up.set({ service }, up);
      }),
    );
    return this.registry.metrics();
  }

  private async readDatabase(): Promise<void> {
    const [backlog, counts] = await Promise.all([this.backlog(), this.store.sweeps.countByStatus()]);
    for (const name of Object.keys(backlog) as (keyof Backlog)[]) this.gauges[name].set(backlog[name]);
    for (const status of SWEEP_STATUSES) this.gauges.sweeps.set({ status }, counts.get(status) ?? 0);
  }

  private async readQueue(): Promise<void> {
    for (const [state, jobs] of Object.entries(await this.queue.counts()))
      this.gauges.jobs.set({ state }, jobs);
  }
}
