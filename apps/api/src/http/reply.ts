import { pipeline } from 'node:stream/promises';
import { createParamDecorator, type ExecutionContext, StreamableFile } from '@nestjs/common';
import type { Response } from 'express';
import { fileNameFor } from '#runtime';

/** A signal that fires when the client has gone, so that its work can be given up. */
export const ClientGone = createParamDecorator((_data: unknown, context: ExecutionContext): AbortSignal => {
  const gone = new AbortController();
  context
    .switchToHttp()
    .getResponse<Response>()
    .on('close', () => gone.abort());
  return gone.signal;
});

/** A Content-Disposition with a safe file name. */
export function attachment(name: string, extension: string): string {
  const filename = fileNameFor(name, extension);
  const ascii = filename
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]/gu, '_');
  return `attachment; filename="${ascii}"${ascii === filename ? '' : `; filename*=UTF-8''${encodeURIComponent(filename)}`}`;
}

/** A reply that a thread has already serialised, so that a large one costs the event loop nothing. */
export function textReply(text: string, type: string, disposition?: string): StreamableFile {
  return new StreamableFile(Buffer.from(text), { type: `${type}; charset=utf-8`, disposition });
}

/** For a route that writes some of its replies itself. */
export function sendFile(response: Response, file: StreamableFile): Promise<void> {
  const { type, disposition, length } = file.getHeaders();
  response.set({ 'content-type': type, 'content-length': length });
  if (disposition) response.set('content-disposition', disposition);
  return pipeline(file.getStream(), response);
}
