import { Module } from '@nestjs/common';
import { ChannelController } from './channel/channel.controller.js';
import { ChannelService } from './channel/channel.service.js';
import { MeasurementsController } from './measurements/measurements.controller.js';
import { MeasurementsService } from './measurements/measurements.service.js';
import { MetricsService } from './operations/metrics.service.js';
import { OperationsController } from './operations/operations.controller.js';
import { ReadinessService } from './operations/readiness.service.js';
import { PlotsController } from './plots/plots.controller.js';
import { PlotsService } from './plots/plots.service.js';
import { AggregateService } from './results/aggregate.service.js';
import { ExportService } from './results/export.service.js';
import { ResultsController } from './results/results.controller.js';
import { ResultsService } from './results/results.service.js';
import { SelectionService } from './results/selection.service.js';
import { StudyService } from './results/study.service.js';
import { ProgressService } from './sweeps/progress.service.js';
import { SubmissionService } from './sweeps/submission.service.js';
import { SweepsController } from './sweeps/sweeps.controller.js';
import { SweepsService } from './sweeps/sweeps.service.js';
import { Threads } from './threads/threads.js';

@Module({
  controllers: [
    SweepsController,
    ResultsController,
    PlotsController,
    ChannelController,
    MeasurementsController,
    OperationsController,
  ],
  providers: [
    AggregateService,
    ChannelService,
    ExportService,
    MeasurementsService,
    MetricsService,
    PlotsService,
    ProgressService,
    ReadinessService,
    ResultsService,
    SelectionService,
    StudyService,
    SubmissionService,
    SweepsService,
    Threads,
  ],
})
export class ApiModule {}
