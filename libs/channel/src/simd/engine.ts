import { bandwidthHz } from '#waveguide';
import { commonLossDb, type Engine } from '../engine.js';
import type { TwoPort } from '../two-port.js';
import type { ChannelOptions } from '../types.js';
import { Analyser, largestTransform, partBytes, type StoredResponse, viewResponse } from './analyser.js';
import { blockCount, nestedBlock, plainBlock } from './blocks.js';
import { ModeSums } from './mode-sums.js';
import { WasmInstance } from './wasm-instance.js';

/** A weaker echo is lost in rounding, and 1/Γ⁴ would come near to overflow. */
const LEAST_GAMMA = 1e-20;
/** The most samples of H that one batch holds. */
const BATCH_SAMPLES = 2 ** 19;

/** One Γ of a batch. */
interface Lane extends StoredResponse {
  pointIndex: number;
  blocks: number;
  /** Its row of echo sums. */
  slot: number;
}

/** All the kernels of a thread share one memory. */
let shared: { instance: WasmInstance; sums: ModeSums } | undefined;

function startInstance(): { instance: WasmInstance; sums: ModeSums } {
  const instance = new WasmInstance();
  return { instance, sums: new ModeSums(instance) };
}

/** `observe` is shown the two-port behind each sample of H, in no set order. */
export function simdEngine(
  options: ChannelOptions,
  observe?: (twoPort: TwoPort, sample: number) => void,
): Engine {
  const { instance, sums } = (shared ??= startInstance());
  const { wasm, constants } = instance;
  const { BLOCK_SAMPLES, INVERSE_GAMMAS, MAX_GAMMAS } = constants;
  const analyser = new Analyser(instance, options);
  const blockAt = options.frequency_points === 'auto' ? nestedBlock : plainBlock;
  const isTwoPort = options.mismatch === 'two-port';

  return (computables, receive) => {
    const { duct, point } = computables[0];
    const scaleDb = -commonLossDb(computables[0]);

    function makeLanes(pointIndices: number[]): Lane[] {
      let slots = 0;
      return pointIndices.map((pointIndex) => {
        const { frequencyPoints: count, point } = computables[pointIndex];
        const slot = Math.abs(point.gamma) < LEAST_GAMMA ? MAX_GAMMAS : slots++;
        if (slot < MAX_GAMMAS) {
          instance.doubles[INVERSE_GAMMAS / 8 + 2 * slot] = 1 / point.gamma;
          instance.doubles[INVERSE_GAMMAS / 8 + 2 * slot + 1] = 1 / (point.gamma * point.gamma);
        }
        const [re, im] = [instance.take(partBytes(count)), instance.take(partBytes(count))];
        const blocks = blockCount(count, BLOCK_SAMPLES);
        return { re, im, count, scaleDb, bandwidthHz: bandwidthHz(point), pointIndex, blocks, slot };
      });
    }

    /** The lanes are longest first, so that those still running are always the leading ones. */
    function runBatch(pointIndices: number[]): void {
      const longest = computables[pointIndices[0]].frequencyPoints;
      instance.startBatch(largestTransform(longest, options));
      sums.begin(duct, point, options);
      analyser.begin(longest);
      const lanes = makeLanes(pointIndices);
      const modePowers = instance.view(sums.modePowers, duct.coupled.length);
      let gammas = lanes.filter(({ slot }) => slot < MAX_GAMMAS).length;

      for (let index = 0; lanes.length > 0; index++) {
        const block = blockAt(index, BLOCK_SAMPLES, longest);
        sums.sum(duct, point, index, block, gammas);
        for (const { slot, re, im, count, pointIndex } of lanes) {
          const bytesPerInterval = (8 * (count - 1)) / block.intervals;
          const offset = block.first * bytesPerInterval;
          if (isTwoPort) wasm.loadProbes(slot, block.count);
          wasm.storeResponse(slot, block.count, re + offset, im + offset, block.step * bytesPerInterval);
          for (let at = 0; observe && at < block.count; at++) {
            const sample = ((block.first + at * block.step) * bytesPerInterval) / 8;
            observe(sums.twoPort(computables[pointIndex], slot, at), sample);
          }
        }
        while (lanes.length > 0 && lanes[lanes.length - 1].blocks === index + 1) {
          const lane = lanes.pop() as Lane;
          if (lane.slot < MAX_GAMMAS) gammas--;
          const statistics = analyser.analyse(lane, point.distance_m);
          receive({ statistics, modePowers, response: () => viewResponse(instance, lane) }, lane.pointIndex);
        }
      }
    }

    const order = computables
      .map((_, index) => index)
      .sort((a, b) => computables[b].frequencyPoints - computables[a].frequencyPoints);
    for (let start = 0, width; start < order.length; start += width) {
      width = Math.max(
        1,
        Math.min(MAX_GAMMAS, Math.floor(BATCH_SAMPLES / computables[order[start]].frequencyPoints)),
      );
      runBatch(order.slice(start, start + width));
    }
  };
}
