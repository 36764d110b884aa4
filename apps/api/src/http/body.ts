import {
  BadRequestException,
  createParamDecorator,
  type ExecutionContext,
  PayloadTooLargeException,
  UnsupportedMediaTypeException,
} from '@nestjs/common';
import type { Request, RequestHandler } from 'express';

export interface BodyLimit {
  maxBytes: number;
  /** What the 413 says. */
  tooLarge: string;
}

/** Refuses what the headers alone rule out. It gives the body's length, which is NaN if they do not state it. */
export function checkBodyHeaders(request: Request, { maxBytes, tooLarge }: BodyLimit): number {
  const statedBytes = Number(request.headers['content-length']);
  if (statedBytes > maxBytes) throw new PayloadTooLargeException(tooLarge);
  if ((request.headers['content-encoding'] ?? 'identity') !== 'identity')
    throw new UnsupportedMediaTypeException('Send the body uncompressed, with no Content-Encoding.');
  if (request.is('multipart')) {
    throw new UnsupportedMediaTypeException(
      'Send the file itself as the body, not a form: with curl, --data-binary @FILE.',
    );
  }
  return statedBytes;
}

/**
 * Hands over the body piece by piece, and gives its length.
 * Unlike Express's own parsers, it refuses an oversized body at once, not after reading to its end.
 */
export async function receiveBody(
  request: Request,
  { maxBytes, tooLarge }: BodyLimit,
  onPiece: (piece: Buffer, offset: number) => void,
): Promise<number> {
  let bytes = 0;
  try {
    // Leaving the loop must not close the connection, which has the refusal to carry.
    for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if (bytes + piece.length > maxBytes) throw new PayloadTooLargeException(tooLarge);
      onPiece(piece, bytes);
      bytes += piece.length;
    }
  } catch (error) {
    request.resume();
    throw request.destroyed && !request.complete ? new BadRequestException('The upload broke off.') : error;
  }
  return bytes;
}

/** Keeps the body as bytes whatever its declared type, since the readers detect encoding and format. */
export function readBody(maxBytes: number): RequestHandler {
  const limit = {
    maxBytes,
    tooLarge: `The body is over the limit of ${maxBytes} bytes (DUCTSWEEP_MAX_BODY_BYTES).`,
  };
  return async (request, _response, next) => {
    checkBodyHeaders(request, limit);
    const pieces: Buffer[] = [];
    await receiveBody(request, limit, (piece) => pieces.push(piece));
    request.body = Buffer.concat(pieces.splice(0));
    next();
  };
}

export const BodyBytes = createParamDecorator(
  (_data: unknown, context: ExecutionContext): Uint8Array =>
    context.switchToHttp().getRequest<Request>().body as Buffer,
);
