import { Inject, Injectable, NotFoundException, type StreamableFile } from '@nestjs/common';
import { quote } from '#input';
import { SETTINGS } from '#queue';
import type { Settings } from '#runtime';
import { Store } from '#store';
import { asDuctPoint, type DuctSpec, STRAIGHT_DUCT } from '#sweep';
import { attachment, textReply } from '../http/reply.js';
import { outdatedReason } from '../sweeps/notices.js';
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
    private readonly store: Store,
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
    const { sweep, resolved, plan } = await this.sweeps.open(id);
    if (plan.model !== STRAIGHT_DUCT)
      throw new NotFoundException(`Sweep ${id} is not of a straight duct, so its points have no curves.`);
    if (!/^\d+$/.test(index) || Number(index) >= plan.totalPoints) {
      throw new NotFoundException(
        `Sweep ${id} has no point ${quote(index)}: its points run from 0 to ${plan.totalPoints - 1}.`,
      );
    }
    return {
      point: asDuctPoint(plan.pointAt(Number(index))),
      options: (resolved as DuctSpec).options,
      measurement:
        resolved.measurement === null
          ? undefined
          : await this.store.measurements.response(resolved.measurement),
      notice:
        sweep.outdated_by === null
          ? undefined
          : `This is from version ${plan.model.version} of the model, and differs from the sweep's row, which is from version ${sweep.model_version}. ${outdatedReason(sweep)}`,
      name: `${sweep.name} point ${Number(index)}`,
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
