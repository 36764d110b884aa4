import { createParamDecorator, type ExecutionContext, StreamableFile } from '@nestjs/common';
import type { Request } from 'express';
import { attachment } from '../http/reply.js';

export type ImageFormat = 'svg' | 'png';

export const IMAGES = ['image/svg+xml', 'image/png'];
const TYPES = { svg: 'image/svg+xml; charset=utf-8', png: 'image/png' };

export const Format = createParamDecorator((_data: unknown, context: ExecutionContext): ImageFormat =>
  /\.png\/?$/i.test(context.switchToHttp().getRequest<Request>().path) ? 'png' : 'svg',
);

export function imageReply(bytes: Uint8Array, name: string, format: ImageFormat): StreamableFile {
  return new StreamableFile(bytes, {
    type: TYPES[format],
    disposition: attachment(name, format).replace('attachment', 'inline'),
  });
}
