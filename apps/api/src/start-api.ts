import 'reflect-metadata';
import type { Server } from 'node:http';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import express, { Router } from 'express';
import type { Services } from '#queue';
import { guardAccess } from './access/access.js';
import { ApiModule } from './api.module.js';
import { readBody } from './http/body.js';
import { ProblemFilter } from './http/problem.filter.js';
import { QueryPipe } from './http/query.pipe.js';
import { traceRequests } from './http/request-trace.js';
import { serveWebApp } from './http/web-app.js';
import { IMPORT_PATH } from './imports/imports.controller.js';
import { queueDashboard } from './operations/dashboard.js';
import { serveOpenApi } from './operations/openapi.js';

export interface RunningApi {
  stop(): Promise<void>;
}

/** Takes over the requests of a server that is already listening. */
export async function startApi(services: Services, server: Server): Promise<RunningApi> {
  const { settings, logger, metrics, queue } = services;
  const routes = express().disable('x-powered-by').set('trust proxy', settings.proxyHops);
  routes.use(traceRequests(logger, metrics), guardAccess(settings));
  routes.use(
    Router()
      .use(IMPORT_PATH, (_request, _response, next) => next('router'))
      .use('/api', readBody(settings.limits.maxBodyBytes)),
  );
  routes.use('/queues', queueDashboard('/queues', queue));
  routes.use(serveWebApp());

  const app = await NestFactory.create(ApiModule.on(services), new ExpressAdapter(routes), {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  app.useGlobalFilters(new ProblemFilter(logger)).useGlobalPipes(new QueryPipe());
  serveOpenApi(app);
  await app.init();
  server.removeAllListeners('request').on('request', routes);
  return { stop: () => app.close() };
}
