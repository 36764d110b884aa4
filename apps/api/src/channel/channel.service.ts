import { Inject, Injectable, NotFoundException, type StreamableFile } from '@nestjs/common';
import { quote } from '#input';
import { SETTINGS } from '#queue';
import type { Settings } from '#runtime';
import { attachment, textReply } from '../http/reply.js';
import { SweepsService } from '../sweeps/sweeps.service.js';
import { type TaskRunner, Threads } from '../threads/threads.js';
import type * as channelTasks from './channel.tasks.js';
import type { ChannelRequest } from './channel.tasks.js';

export const CHANNEL_FORMATS = {
  json: { type: 'application/json', extension: undefined },
  s2p: { type: 'text/plain', extension: 's2p' },
  tdl: { type: 'text/csv', extension: 'tdl.csv' },
} as const;
export type ChannelFormat = keyof typeof CHANNEL_FORMATS;

/** Curves are not stored: computing one takes less time than fetching it would. */
@Injectable()
export class ChannelService {
  private readonly run: TaskRunner<typeof channelTasks>;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly sweeps: SweepsService,
    threads: Threads,
  ) {
    this.run = threads.runnerFor(new URL('./channel.tasks.js', import.meta.url));
  }

  async compute(body: Uint8Array, format: ChannelFormat, signal: AbortSignal): Promise<StreamableFile> {
    return this.reply(
      await this.run('readRequest', [body, this.settings.limits], signal),
      format,
      'channel',
      signal,
    );
  }

  async computeSweepPoint(
    id: string,
    index: string,
    format: ChannelFormat,
    signal: AbortSignal,
  ): Promise<StreamableFile> {
    const { name, ...request } = await this.sweepPoint(id, index);
    return this.reply(request, format, name, signal);
  }

  /** A point of a sweep, whether or not its row is stored yet; a 404 if there is none. */
  async sweepPoint(id: string, index: string): Promise<ChannelRequest & { name: string }> {
    const { resolved, plan } = await this.sweeps.open(id);
    if (!/^\d+$/.test(index) || Number(index) >= plan.totalPoints) {
      throw new NotFoundException(
        `Sweep ${id} has no point ${quote(index)}: its points run from 0 to ${plan.totalPoints - 1}.`,
      );
    }
    return {
      point: plan.pointAt(Number(index)),
      options: resolved.options,
      name: `${resolved.name} point ${Number(index)}`,
    };
  }

  async modes(query: Record<string, unknown>, signal: AbortSignal): Promise<StreamableFile> {
    return textReply(await this.run('modes', [query, this.settings.limits], signal), 'application/json');
  }

  private async reply(
    request: ChannelRequest,
    format: ChannelFormat,
    name: string,
    signal: AbortSignal,
  ): Promise<StreamableFile> {
    const { type, extension } = CHANNEL_FORMATS[format];
    return textReply(
      await this.run(format, [request], signal),
      type,
      extension && attachment(name, extension),
    );
  }
}
