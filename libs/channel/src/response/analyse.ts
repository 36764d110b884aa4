import { bandwidthHz } from '#waveguide';
import { bandOf } from './band-of.js';
import { checkProfileOptions, checkResponse } from '../checks.js';
import type { DelayProfile, FrequencyResponse, ProfileOptions, ResponseMetrics } from '../types.js';
import { decibels, hasSignal, type Link, NO_METRICS, responseMetrics } from './metrics.js';
import { delayProfile, greatest, responseStatistics, type ScaledResponse } from './statistics.js';

/** A response with its largest part scaled to 1. */
export function scaledResponse(response: FrequencyResponse): ScaledResponse {
  checkResponse(response);
  const [re, im] = [Float64Array.from(response.re), Float64Array.from(response.im)];
  const scale = Math.max(greatest(re.map(Math.abs)), greatest(im.map(Math.abs))) || 1;
  return {
    re: re.map((value) => value / scale),
    im: im.map((value) => value / scale),
    scaleDb: 2 * decibels(scale),
    bandwidthHz: bandwidthHz(bandOf(response)),
  };
}

/** The metrics and profile of any evenly sampled response. Give a distance of 0 if it is unknown. */
export function analyseResponse(
  response: FrequencyResponse,
  options: ProfileOptions,
  link: Link & { distance_m: number },
): { metrics: ResponseMetrics; delay_profile: DelayProfile } {
  checkProfileOptions(options);
  const h = scaledResponse(response);
  const statistics = responseStatistics(h, options, link.distance_m);
  return {
    metrics: hasSignal(statistics) ? responseMetrics(statistics, link) : { ...NO_METRICS },
    delay_profile: delayProfile(h, options, link.distance_m),
  };
}
