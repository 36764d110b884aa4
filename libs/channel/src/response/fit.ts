import type { ChannelResult, FrequencyResponse } from '../types.js';
import { scaledResponse } from './analyse.js';
import { finiteOrNull } from './metrics.js';
import type { ScaledResponse } from './statistics.js';
import { powers } from './transform.js';

/** A null counts as at most 80 dB below the response's mean, so that one zero cannot make the error infinite. */
const DEEPEST_NULL = 1e-8;
const DB_PER_LOG = 10 / Math.LN10;

export type Fit = Pick<ChannelResult, 'fit_correlation' | 'fit_rms_error_db'>;

export const NO_FIT: Fit = { fit_correlation: null, fit_rms_error_db: null };

/** Compares responses with one measurement at the same frequencies. */
export function fitTo(measurement: FrequencyResponse): (h: ScaledResponse, meanPower: number) => Fit {
  const measured = scaledResponse(measurement);
  const gains = powers(measured);
  const count = gains.length;
  const measuredMean = gains.reduce((sum, gain) => sum + gain, 0) / count;
  const levelsDb = gains.map(
    (gain) => DB_PER_LOG * Math.log(Math.max(gain, DEEPEST_NULL * measuredMean)) + measured.scaleDb,
  );
  return ({ re, im, scaleDb }, meanPower) => {
    let [innerRe, innerIm, squares] = [0, 0, 0];
    for (let index = 0; index < count; index++) {
      innerRe += re[index] * measured.re[index] + im[index] * measured.im[index];
      innerIm += im[index] * measured.re[index] - re[index] * measured.im[index];
      const gain = Math.max(re[index] * re[index] + im[index] * im[index], DEEPEST_NULL * meanPower);
      const errorDb = DB_PER_LOG * Math.log(gain) + scaleDb - levelsDb[index];
      squares += errorDb * errorDb;
    }
    const correlation = Math.hypot(innerRe, innerIm) / (count * Math.sqrt(meanPower * measuredMean));
    return {
      fit_correlation: finiteOrNull(Math.min(correlation, 1)),
      fit_rms_error_db: finiteOrNull(Math.sqrt(squares / count)),
    };
  };
}
