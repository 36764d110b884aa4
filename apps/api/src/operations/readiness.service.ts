import { Injectable, ServiceUnavailableException } from '@nestjs/common';
import { ChunkQueue } from '#queue';
import { withTimeout } from '#runtime';
import { Store } from '#store';

const ANSWER_WITHIN_MS = 1500;

@Injectable()
export class ReadinessService {
  constructor(
    private readonly store: Store,
    private readonly queue: ChunkQueue,
  ) {}

  async check(): Promise<{ status: 'ok' }> {
    const pings = { database: this.store.ping(), queue: this.queue.ping() };
    const outcomes = await Promise.allSettled(
      Object.values(pings).map((ping) => withTimeout(ping, ANSWER_WITHIN_MS, 'A ping')),
    );
    const lost = Object.keys(pings).filter((_, index) => outcomes[index].status === 'rejected');
    if (lost.length > 0) throw new ServiceUnavailableException(`Unreachable: the ${lost.join(' and the ')}.`);
    return { status: 'ok' };
  }
}
