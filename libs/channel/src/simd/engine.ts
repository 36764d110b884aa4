import { bandwidthHz } from '#waveguide';
import { commonLossDb, type Engine } from '../engine.js';
import type { Network } from '../network.js';
import type { ChannelOptions } from '../types.js';
import { Analyser, largestTransform, partBytes, type StoredResponse, viewResponse } from './analyser.js';
import { blockCount, nestedBlock, plainBlock } from './blocks.js';
import { Machine } from './machine.js';
import { ModeSums } from './mode-sums.js';

/** A weaker echo is lost in rounding, and 1/Γ⁴ would come near to overflow. */
const LEAST_GAMMA = 1e-20;
/** The most samples of H that one batch holds. */
const BATCH_SAMPLES = 2 ** 19;

/** One Γ of a batch. */
interface Lane extends StoredResponse {
  planIndex: number;
  blocks: number;
  /** Its row of echo sums. */
  slot: number;
}

/** All the kernels of a thread share one memory. */
let shared: { machine: Machine; sums: ModeSums } | undefined;

function startMachine(): { machine: Machine; sums: ModeSums } {
  const machine = new Machine();
  return { machine, sums: new ModeSums(machine) };
}

/** `observe` is shown the network behind each sample of H, in no set order. */
export function simdEngine(
  options: ChannelOptions,
  observe?: (network: Network, sample: number) => void,
): Engine {
  const { machine, sums } = (shared ??= startMachine());
  const { wasm, constants } = machine;
  const { BLOCK_SAMPLES, INVERSE_GAMMAS, MAX_GAMMAS } = constants;
  const analyser = new Analyser(machine, options);
  const blockAt = options.frequency_points === 'auto' ? nestedBlock : plainBlock;
  const isTwoPort = options.mismatch === 'two-port';

  return (plans, receive) => {
    const { duct, point } = plans[0];
    const scaleDb = -commonLossDb(plans[0]);

    function makeLanes(planIndices: number[]): Lane[] {
      let slots = 0;
      return planIndices.map((planIndex) => {
        const { frequencyPoints: count, point } = plans[planIndex];
        const slot = Math.abs(point.gamma) < LEAST_GAMMA ? MAX_GAMMAS : slots++;
        if (slot < MAX_GAMMAS) {
          machine.doubles[INVERSE_GAMMAS / 8 + 2 * slot] = 1 / point.gamma;
          machine.doubles[INVERSE_GAMMAS / 8 + 2 * slot + 1] = 1 / (point.gamma * point.gamma);
        }
        const [re, im] = [machine.take(partBytes(count)), machine.take(partBytes(count))];
        const blocks = blockCount(count, BLOCK_SAMPLES);
        return { re, im, count, scaleDb, bandwidthHz: bandwidthHz(point), planIndex, blocks, slot };
      });
    }

    /** The lanes are longest first, so that those still running are always the leading ones. */
    function runBatch(planIndices: number[]): void {
      const longest = plans[planIndices[0]].frequencyPoints;
      machine.startBatch(largestTransform(longest, options));
      sums.begin(duct, point, options);
      analyser.begin(longest);
      const lanes = makeLanes(planIndices);
      const modePowers = machine.view(sums.modePowers, duct.coupled.length);
      let gammas = lanes.filter(({ slot }) => slot < MAX_GAMMAS).length;

      for (let index = 0; lanes.length > 0; index++) {
        const block = blockAt(index, BLOCK_SAMPLES, longest);
        sums.sum(duct, point, index, block, gammas);
        for (const { slot, re, im, count, planIndex } of lanes) {
          const bytesPerInterval = (8 * (count - 1)) / block.intervals;
          const offset = block.first * bytesPerInterval;
          if (isTwoPort) wasm.loadProbes(slot, block.count);
          wasm.storeResponse(slot, block.count, re + offset, im + offset, block.step * bytesPerInterval);
          for (let at = 0; observe && at < block.count; at++) {
            const sample = ((block.first + at * block.step) * bytesPerInterval) / 8;
            observe(sums.network(plans[planIndex], slot, at), sample);
          }
        }
        while (lanes.length > 0 && lanes[lanes.length - 1].blocks === index + 1) {
          const lane = lanes.pop() as Lane;
          if (lane.slot < MAX_GAMMAS) gammas--;
          const statistics = analyser.analyse(lane, point.distance_m);
          receive({ statistics, modePowers, response: () => viewResponse(machine, lane) }, lane.planIndex);
        }
      }
    }

    const order = plans
      .map((_, index) => index)
      .sort((a, b) => plans[b].frequencyPoints - plans[a].frequencyPoints);
    for (let start = 0, width; start < order.length; start += width) {
      width = Math.max(
        1,
        Math.min(MAX_GAMMAS, Math.floor(BATCH_SAMPLES / plans[order[start]].frequencyPoints)),
      );
      runBatch(order.slice(start, start + width));
    }
  };
}
