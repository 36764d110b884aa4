import { Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { fileNameFor } from '#runtime';
import { BodyBytes } from '../http/body.js';
import { replyWithProgress } from '../http/event-stream.js';
import { ClientGone } from '../http/reply.js';
import type { Caller } from '../network/fittings.service.js';
import { NETWORK_BODY } from '../network/network.controller.js';
import { Documented } from '../operations/openapi.js';
import { Format, type ImageFormat, imageReply, IMAGES } from '../plots/image-reply.js';
import { type Drawing, DrawingsService } from './drawings.service.js';
import { type DrawingQuery, drawingQuery } from './queries.js';

const REPLIES = [...IMAGES, 'text/event-stream'];

async function reply(
  response: Response,
  format: ImageFormat,
  isStream: boolean,
  draw: (onProgress?: Caller['onProgress']) => Promise<Drawing>,
): Promise<void> {
  if (isStream)
    return replyWithProgress(response, true, async (onProgress) => {
      const { name, bytes } = await draw(onProgress);
      return JSON.stringify({
        filename: fileNameFor(name, format),
        base64: Buffer.from(bytes).toString('base64'),
      });
    });
  const { name, bytes } = await draw();
  const { type, disposition } = imageReply(bytes, name, format).getHeaders();
  response.set({ 'content-type': type, 'content-disposition': disposition }).end(bytes);
}

@ApiTags('layouts')
@Controller('api/v1')
export class DrawingsController {
  constructor(private readonly drawings: DrawingsService) {}

  @Get(['sweeps/:id/layout.svg', 'sweeps/:id/layout.png'])
  @Documented("A point of a layout's sweep, drawn to scale with its signal levels", REPLIES)
  ofSweep(
    @Param('id') id: string,
    @Format() format: ImageFormat,
    @Query({ schema: drawingQuery }) query: DrawingQuery,
    @ClientGone() signal: AbortSignal,
    @Res() response: Response,
  ): Promise<void> {
    return reply(response, format, query.progress, (onProgress) =>
      this.drawings.ofSweep(id, format, query, { signal, onProgress }),
    );
  }

  @Post(['network/drawing.svg', 'network/drawing.png'])
  @ApiConsumes('application/json', 'application/yaml')
  @ApiBody({ ...NETWORK_BODY, description: "As for POST /network, or a layout's whole spec." })
  @Documented('The same for a layout that is not stored', REPLIES)
  ofBody(
    @BodyBytes() body: Uint8Array,
    @Format() format: ImageFormat,
    @Query({ schema: drawingQuery }) query: DrawingQuery,
    @ClientGone() signal: AbortSignal,
    @Res() response: Response,
  ): Promise<void> {
    return reply(response, format, query.progress, (onProgress) =>
      this.drawings.ofBody(body, format, query, { signal, onProgress }),
    );
  }
}
