import { Module } from '@nestjs/common';
import { ChannelController } from './channel/channel.controller.js';
import { ChannelService } from './channel/channel.service.js';
import { MeasurementsController } from './measurements/measurements.controller.js';
import { MeasurementsService } from './measurements/measurements.service.js';
import { MetricsService } from './operations/metrics.service.js';
import { OperationsController } from './operations/operations.controller.js';
import { ReadinessService } from './operations/readiness.service.js';
import { ProgressService } from './sweeps/progress.service.js';
import { SubmissionService } from './sweeps/submission.service.js';
import { SweepsController } from './sweeps/sweeps.controller.js';
import { SweepsService } from './sweeps/sweeps.service.js';
import { Threads } from './threads/threads.js';

@Module({
  controllers: [SweepsController, ChannelController, MeasurementsController, OperationsController],
  providers: [
    ChannelService,
    MeasurementsService,
    MetricsService,
    ProgressService,
    ReadinessService,
    SubmissionService,
    SweepsService,
    Threads,
  ],
})
export class ApiModule {}
