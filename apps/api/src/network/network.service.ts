import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import type { LayoutPoint, NetworkCase } from '#client';
import { formatCount, LimitError } from '#input';
import type { PartBytes } from '#model';
import type { NetworkDetail } from '#network';
import { SETTINGS } from '#queue';
import type { Settings } from '#runtime';
import { isLayoutSpec, layoutCaseAt } from '#sweep';
import { SweepsService } from '../sweeps/sweeps.service.js';
import { type TaskRunner, Threads } from '../threads/threads.js';
import { type Caller, FittingsService } from './fittings.service.js';
import type * as networkTasks from './network.tasks.js';

/** A layout as quick as this waits for no turn, and is not stopped: that would end its thread. */
const QUICK_NS = 200e6;

export type SweepCase = Omit<LayoutPoint, keyof NetworkDetail> & { name: string };

/** Solves one layout at one point, off the event loop. */
@Injectable()
export class NetworkService {
  private readonly run: TaskRunner<typeof networkTasks>;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly sweeps: SweepsService,
    private readonly fittings: FittingsService,
    private readonly threads: Threads,
  ) {
    this.run = threads.runnerFor(new URL('./network.tasks.js', import.meta.url));
  }

  read(body: Uint8Array, signal: AbortSignal): Promise<NetworkCase> {
    signal.throwIfAborted();
    return this.run('readNetworkRequest', [body, this.settings.limits]);
  }

  async hasLayout(sweepId: string): Promise<boolean> {
    return isLayoutSpec((await this.sweeps.open(sweepId)).resolved);
  }

  /** A point of a layout's sweep, whether or not its rows are stored yet; a 404 if there is none. */
  async sweepPoint(id: string, index: string): Promise<SweepCase> {
    const { resolved, pointIndex, name, notice } = await this.sweeps.openPoint(id, index);
    if (!isLayoutSpec(resolved)) throw new NotFoundException(`Sweep ${id} has no layout.`);
    return { ...layoutCaseAt(resolved, pointIndex), name, notice };
  }

  describe(network: NetworkCase, caller: Caller): Promise<NetworkDetail> {
    return this.solve(network, caller, (fittings, signal) =>
      this.run('describe', [network, fittings], signal),
    );
  }

  async requestJson(body: Uint8Array, hasDetail: boolean, caller: Caller): Promise<string> {
    const network = await this.read(body, caller.signal);
    return this.solve(network, caller, (fittings, signal) =>
      hasDetail
        ? this.run('detailJson', [network, fittings, {}], signal)
        : this.run('linksJson', [network, fittings], signal),
    );
  }

  async sweepPointJson(id: string, index: string, caller: Caller): Promise<string> {
    const network = { ...(await this.sweepPoint(id, index)), name: undefined };
    return this.solve(network, caller, (fittings, signal) =>
      this.run('detailJson', [network, fittings, network], signal),
    );
  }

  private async solve<Result>(
    network: NetworkCase,
    caller: Caller,
    task: (fittings: PartBytes, signal?: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const { signal } = caller;
    const { solveNs, fittingNs } = await this.run('estimateCosts', [network]);
    const costOf = (key: string): number => fittingNs.get(key) as number;
    // The costliest first, so that the threads end together.
    const keys = [...fittingNs.keys()].sort((a, b) => costOf(b) - costOf(a));
    const fittings = await this.fittings.supply(keys, caller, (missing) =>
      this.checkCost(missing.reduce((sum, key) => sum + costOf(key), solveNs)),
    );
    signal.throwIfAborted();
    return solveNs <= QUICK_NS
      ? task(fittings)
      : this.threads.longTurns.take(signal, () => task(fittings, signal));
  }

  private checkCost(costNs: number): void {
    const { maxNetworkSeconds } = this.settings.limits;
    if (costNs <= 1e9 * maxNetworkSeconds) return;
    throw new LimitError({
      field: 'layout',
      message: `With its new fittings it would take one core about ${formatCount(Math.ceil(costNs / 1e9))} s, and the limit for one request is ${formatCount(maxNetworkSeconds)} s (DUCTSWEEP_MAX_NETWORK_SECONDS). Run it as a sweep, which keeps the fittings.`,
    });
  }
}
