import { Controller, Post, Query, Req, Res } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { ifcImportSchema } from '#client';
import type { IfcImport } from '#ifc';
import { replyWithProgress } from '../http/event-stream.js';
import { flag } from '../http/query.pipe.js';
import { ClientGone } from '../http/reply.js';
import { Documented } from '../operations/openapi.js';
import { ImportsService } from './imports.service.js';

/** This route reads its own body, which may be far larger than any other's. */
export const IMPORT_PATH = '/api/v1/layouts/import';

const unlessEmpty = z
  .string()
  .max(255)
  .optional()
  .transform((text) => text?.trim() || undefined);

const importQuery = z.object({
  filename: unlessEmpty.describe("Named in each spec's description."),
  transmitter: unlessEmpty.describe(
    "Where to put a transmitter: main for each system's main duct, or a duct's GlobalId or tag.",
  ),
  progress: flag().describe('Server-sent events: {stage, share}, and then {result} or {problem}.'),
});

@ApiTags('layouts')
@Controller()
export class ImportsController {
  constructor(private readonly imports: ImportsService) {}

  @Post(IMPORT_PATH)
  @ApiConsumes('application/octet-stream')
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  @Documented('An IFC model of up to 200 MB as the raw body: a spec for each duct system. Stores nothing', [
    ifcImportSchema satisfies z.ZodType<IfcImport>,
    'text/event-stream',
  ])
  import(
    @Query({ schema: importQuery }) { progress, ...query }: z.output<typeof importQuery>,
    @ClientGone() signal: AbortSignal,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    return replyWithProgress(response, progress, (onProgress) =>
      this.imports.importJson(request, { ...query, signal, onProgress }),
    );
  }
}
