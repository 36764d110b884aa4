import { Inject, Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { ImportProgress } from '#client';
import { checkInThread, importInThread, ReaderCrash } from '#ifc';
import { LOGGER, SETTINGS } from '#queue';
import type { Logger, Settings } from '#runtime';
import { Turns } from '../threads/turns.js';
import { type Upload, Uploads } from './uploads.js';

interface ImportRequest {
  filename?: string;
  transmitter?: string;
  signal: AbortSignal;
  onProgress?: (progress: ImportProgress) => void;
}

@Injectable()
export class ImportsService {
  private readonly uploads = new Uploads();
  // Apart, so that neither a small model nor a bad file waits for a large one.
  private readonly largeReads = new Turns(1);
  private readonly smallReads = new Turns(2);
  private readonly checks = new Turns(2);

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async importJson(request: Request, asked: ImportRequest): Promise<string> {
    try {
      return await this.uploads.hold(request, (upload) => this.read(upload, asked));
    } catch (error) {
      if (error instanceof ReaderCrash) this.logger.error({ err: error.cause }, 'the IFC reader failed');
      throw error;
    }
  }

  private async read({ bytes, isLarge }: Upload, asked: ImportRequest): Promise<string> {
    const { signal, onProgress } = asked;
    const maxSeconds = this.settings.limits.maxImportSeconds;
    const reads = isLarge ? this.largeReads : this.smallReads;
    // An import starts with the same check, so only a file that must wait needs it beforehand.
    if (reads.areAllTaken) {
      bytes = await this.checks.take(signal, () => checkInThread(bytes, { signal, maxSeconds }));
      onProgress?.({ stage: 'waiting', share: 0 });
    }
    return reads.take(signal, () => importInThread(bytes, { ...asked, maxSeconds }));
  }
}
