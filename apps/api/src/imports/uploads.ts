import { HttpException } from '@nestjs/common';
import type { Request } from 'express';
import { IFC_TOO_LARGE, isZip, MOST_IFC_BYTES } from '#input';
import { checkBodyHeaders, receiveBody } from '../http/body.js';

export interface Upload {
  /** Alone in their buffer, so that it can move to a thread. */
  bytes: Uint8Array<ArrayBuffer>;
  /** Whether reading it may take much memory. */
  isLarge: boolean;
}

const LIMIT = { maxBytes: MOST_IFC_BYTES, tooLarge: IFC_TOO_LARGE };
const LARGE_BYTES = 16 * 2 ** 20;
const MOST_HELD_BYTES = 3 * MOST_IFC_BYTES;
/** On top of that, so that large files never shut out a small one. */
const SPARE_BYTES = 4 * LARGE_BYTES;
/** A sender that has stalled must not keep its room. */
const SILENCE_MS = 60_000;

/** Receives models, and bounds the memory that they take. */
export class Uploads {
  private heldBytes = 0;

  /** An upload counts from its first byte until `work` ends. */
  async hold<T>(request: Request, work: (upload: Upload) => Promise<T>): Promise<T> {
    let ownBytes = 0;
    const admit = (sizeBytes: number): void => {
      if (!(sizeBytes > ownBytes)) return;
      const totalBytes = this.heldBytes - ownBytes + sizeBytes;
      if (totalBytes > MOST_HELD_BYTES + (sizeBytes > LARGE_BYTES ? 0 : SPARE_BYTES))
        throw new HttpException('Too many models are being imported already. Try again in a minute.', 429);
      [this.heldBytes, ownBytes] = [totalBytes, sizeBytes];
    };
    try {
      const bytes = await receive(request, admit);
      // However small an archive is, it may unpack to the largest model.
      return await work({ bytes, isLarge: bytes.length > LARGE_BYTES || isZip(bytes) });
    } finally {
      this.heldBytes -= ownBytes;
    }
  }
}

/** Each piece is copied once, as it comes: joining 200 MB at the end would hold up the event loop. */
async function receive(request: Request, admit: (sizeBytes: number) => void): Promise<Upload['bytes']> {
  const statedBytes = checkBodyHeaders(request, LIMIT);
  admit(statedBytes);
  // Pages that are never written take no memory.
  const room = new Uint8Array(Number.isNaN(statedBytes) ? MOST_IFC_BYTES : statedBytes);
  const silence = setTimeout(() => request.destroy(), SILENCE_MS);
  try {
    const length = await receiveBody(request, LIMIT, (piece, offset) => {
      silence.refresh();
      admit(offset + piece.length);
      room.set(piece, offset);
    });
    return room.subarray(0, length);
  } finally {
    clearTimeout(silence);
  }
}
