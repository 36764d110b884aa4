import { delayAxis, hann, powerOfTwoFrom, transformSize } from '../response/delay-axis.js';
import {
  CORRELATION_LEVEL,
  type DelayMoments,
  fromDecibels,
  type ResponseStatistics,
} from '../response/metrics.js';
import { responseStatistics, type ScaledResponse } from '../response/statistics.js';
import type { ProfileOptions } from '../types.js';
import type { WasmInstance } from './wasm-instance.js';

/** Shorter responses go to fft.js. */
const LEAST_FREQUENCY_POINTS = 32;

/** A response in WebAssembly memory, with `partBytes(count)` bytes for each part. */
export interface StoredResponse {
  re: number;
  im: number;
  count: number;
  scaleDb: number;
  bandwidthHz: number;
}

/** The samples that the transform reads: zeros pad them to a power of two, unless one sample is over. */
function paddedCount(count: number): number {
  return Math.max(count, powerOfTwoFrom(count - 1));
}

/** The odd length keeps the parts from falling on the same cache sets. */
export function partBytes(count: number): number {
  return 8 * paddedCount(count) + 192;
}

export function viewResponse(
  instance: WasmInstance,
  { re, im, count, scaleDb, bandwidthHz }: StoredResponse,
): ScaledResponse {
  return { re: instance.view(re, count), im: instance.view(im, count), scaleDb, bandwidthHz };
}

/** The largest transform that `Analyser` runs for N samples. */
export function largestTransform(count: number, options: ProfileOptions): number {
  return Math.max(transformSize(count, options.oversample), powerOfTwoFrom(1.5 * count));
}

/** The SIMD counterpart of `responseStatistics`. */
export class Analyser {
  private readonly windows = new Map<number, Float64Array>();
  private work = 0;
  private powers = 0;
  private gains = 0;
  private windowed = 0;

  constructor(
    private readonly instance: WasmInstance,
    private readonly options: ProfileOptions,
  ) {}

  /** Takes scratch space for responses up to the given length. */
  begin(count: number): void {
    const size = largestTransform(count, this.options);
    this.work = this.instance.take(16 * size + 320);
    this.powers = this.instance.take(8 * size + 320);
    this.gains = this.instance.take(partBytes(count));
    if (this.options.window === 'hann') this.windowed = this.instance.take(2 * partBytes(count));
  }

  /** The result's `meanLogGain` holds until the next call. */
  analyse(h: StoredResponse, distanceM: number): ResponseStatistics {
    const { instance, options, gains } = this;
    const { wasm, doubles, constants } = instance;
    const { count, bandwidthHz, scaleDb } = h;
    if (count < LEAST_FREQUENCY_POINTS)
      return responseStatistics(viewResponse(instance, h), options, distanceM);

    wasm.measureGains(h.re, h.im, count, gains);
    const results = constants.RESULTS / 8;
    const totalGain = doubles[results];
    const leastPower = doubles[results + 1];
    const greatestPower = doubles[results + 2];

    const axis = delayAxis(transformSize(count, options.oversample), count, bandwidthHz, distanceM);
    const isWindowed = options.window === 'hann';
    const peak = this.profile(isWindowed ? this.applyHann(h) : h, axis.size);
    let moments: DelayMoments | null = null;
    if (peak > 0) {
      wasm.measureDelays(
        this.powers,
        axis.size,
        axis.rotation,
        peak * fromDecibels(options.threshold_db),
        this.work,
      );
      moments = {
        first: doubles[results],
        last: doubles[results + 1],
        mean: doubles[results + 2],
        variance: doubles[results + 3],
      };
    }
    const likelyLag = moments ? axis.size / (5 * Math.sqrt(moments.variance)) : Infinity;
    return {
      frequencyPoints: count,
      bandwidthHz,
      scaleDb,
      meanPower: totalGain / count,
      leastPower,
      greatestPower,
      axis,
      moments,
      correlationLag: this.correlationLag(h, totalGain, isWindowed ? 0 : axis.size, likelyLag),
      meanLogGain: (snr) => wasm.sumLogGains(gains, count, snr, greatestPower) / count,
    };
  }

  private profile({ re, im, count }: StoredResponse, size: number): number {
    const padded = paddedCount(count);
    if (padded > count) {
      this.instance.doubles.fill(0, re / 8 + count, re / 8 + padded).fill(0, im / 8 + count, im / 8 + padded);
    }
    return this.instance.wasm.powerProfile(re, im, count, size, this.work, this.powers);
  }

  private applyHann(h: StoredResponse): StoredResponse {
    const { count } = h;
    const window = this.windows.get(count) ?? new Float64Array(count).map((_, index) => hann(index, count));
    this.windows.set(count, window);
    const windowed = { ...h, re: this.windowed, im: this.windowed + partBytes(count) };
    this.instance.doubles.set(window, this.work / 8);
    this.instance.wasm.applyWindow(h.re, this.work, count, windowed.re);
    this.instance.wasm.applyWindow(h.im, this.work, count, windowed.im);
    return windowed;
  }

  /** `profileSize` is that of the unwindowed profile at hand, if any. A short lag needs less of it, so the
   * search starts with enough for the lag that the delay spread suggests. */
  private correlationLag(
    h: StoredResponse,
    totalGain: number,
    profileSize: number,
    likelyLag: number,
  ): number | null {
    const { count } = h;
    const lastLag = (count - 1) >> 1;
    const fullSize = powerOfTwoFrom(count + lastLag);
    if (profileSize < fullSize) this.profile(h, (profileSize = fullSize));
    for (let size = powerOfTwoFrom(count + Math.min(lastLag, likelyLag)); size <= fullSize; size *= 2) {
      const lag = this.instance.wasm.correlationLag(
        this.powers,
        (8 * profileSize) / size,
        size,
        this.gains,
        count,
        totalGain,
        Math.min(lastLag, size - count),
        CORRELATION_LEVEL,
        this.work,
      );
      if (lag >= 0) return lag;
    }
    return null;
  }
}
