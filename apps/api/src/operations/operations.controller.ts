import { Controller, Get, Header } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Registry } from 'prom-client';
import { z } from 'zod';
import { type Backlog, MetricsService } from './metrics.service.js';
import { Documented } from './openapi.js';
import { ReadinessService } from './readiness.service.js';

const okSchema = z.object({ status: z.literal('ok') });
const backlogSchema = z.object({ points: z.number(), core_seconds: z.number(), live_workers: z.number() });

@ApiTags('operations')
@Controller()
export class OperationsController {
  constructor(
    private readonly readiness: ReadinessService,
    private readonly metrics: MetricsService,
  ) {}

  @Get('health')
  @Documented('Liveness: the process answers', okSchema.extend({ service: z.literal('ductsweep') }))
  health(): { status: 'ok'; service: 'ductsweep' } {
    return { status: 'ok', service: 'ductsweep' };
  }

  @Get('ready')
  @Documented('Readiness: the database and the queue answer; else 503', okSchema)
  ready(): Promise<{ status: 'ok' }> {
    return this.readiness.check();
  }

  @Get('metrics')
  @Header('content-type', Registry.PROMETHEUS_CONTENT_TYPE)
  @Documented('Prometheus metrics', 'text/plain')
  scrape(): Promise<string> {
    return this.metrics.scrape();
  }

  @Get('api/v1/backlog')
  @Documented('The work that waits, for an autoscaler', backlogSchema)
  backlog(): Promise<Backlog> {
    return this.metrics.backlog();
  }
}
