import {
  createParamDecorator,
  type ExecutionContext,
  PayloadTooLargeException,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import type { Request, RequestHandler } from 'express';

/**
 * Keeps the body as bytes whatever its declared type, since the readers detect encoding and format.
 * Unlike Express's own parsers, it refuses an oversized body at once, not after reading to its end.
 */
export function readBody(maxBytes: number): RequestHandler {
  const tooLarge = (): Error =>
    new PayloadTooLargeException(
      `The body is over the limit of ${maxBytes} bytes (DUCTSWEEP_MAX_BODY_BYTES).`,
    );

  return (request, _response, next) => {
    if (Number(request.headers['content-length']) > maxBytes) return next(tooLarge());
    if ((request.headers['content-encoding'] ?? 'identity') !== 'identity') {
      return next(new UnsupportedMediaTypeException('Send the body uncompressed, with no Content-Encoding.'));
    }
    if (request.is('multipart')) {
      return next(
        new UnsupportedMediaTypeException(
          'Send the file itself as the body, not a form: with curl, --data-binary @FILE.',
        ),
      );
    }
    const pieces: Buffer[] = [];
    let bytes = 0;
    const finish = (): void => {
      request.body = Buffer.concat(pieces.splice(0));
      next();
    };
    const collect = (piece: Buffer): void => {
      pieces.push(piece);
      if ((bytes += piece.length) <= maxBytes) return;
      request.off('data', collect).off('end', finish).resume();
      pieces.length = 0;
      next(tooLarge());
    };
    request.on('data', collect).on('end', finish);
  };
}

export const BodyBytes = createParamDecorator(
  (_data: unknown, context: ExecutionContext): Uint8Array =>
    context.switchToHttp().getRequest<Request>().body as Buffer,
);
