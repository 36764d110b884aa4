import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { providersOf, type Services } from '#queue';
import { ChunkProcessor } from './chunk-processor.js';
import { ComputePool } from './compute-pool.js';
import { PartProcessor } from './part-processor.js';
import { WorkerService } from './worker.service.js';

export interface RunningWorker {
  /** Finishes or hands back the chunks in hand. */
  stop(): Promise<void>;
}

@Module({ providers: [ComputePool, ChunkProcessor, PartProcessor, WorkerService] })
class WorkerModule {}

export async function startWorker(services: Services): Promise<RunningWorker> {
  const app = await NestFactory.createApplicationContext(
    { module: WorkerModule, providers: providersOf(services) },
    { logger: false, abortOnError: false },
  );
  return { stop: () => app.close() };
}
