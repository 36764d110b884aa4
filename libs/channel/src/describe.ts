import { sampleFrequencies } from './band.js';
import { checkPoint } from './checks.js';
import { commonLossNp } from './engine.js';
import { modesAtBandStop } from './mode-list.js';
import { networks, reflection, transmission } from './plain/network.js';
import type { Complex } from './math/complex.js';
import { type Plan, Planner } from './planner.js';
import { NO_FIT } from './response/fit.js';
import { delayProfile } from './response/statistics.js';
import { emptyResult, resultOf } from './result.js';
import { createSolver } from './solver.js';
import type {
  ChannelDetail,
  ChannelOptions,
  ChannelPoint,
  FrequencyResponse,
  ScatteringParameters,
} from './types.js';

const emptyResponse = (): FrequencyResponse => ({ frequency_hz: [], re: [], im: [] });

function planAlone(point: ChannelPoint, options: ChannelOptions): Plan {
  checkPoint(point);
  return new Planner(options).plan(point);
}

/** One point in full. Its result is exactly the row of a sweep, and its modes are given at the band's stop. */
export function describePoint(point: ChannelPoint, options: ChannelOptions): ChannelDetail {
  const plan = planAlone(point, options);
  const detail: ChannelDetail = {
    result: emptyResult(plan.duct),
    modes: plan.duct ? modesAtBandStop(plan.duct).map((mode) => ({ ...mode, power_share: 0 })) : [],
    frequency_response: emptyResponse(),
    delay_profile: { delay_ns: [], power_db: [] },
  };
  if (plan.status !== 'ok') return detail;

  createSolver(options)([plan], (outcome, _, settled) => {
    detail.result = resultOf(settled, outcome, point, NO_FIT);
    if (detail.result.status !== 'ok') return;
    const total = outcome.modePowers.reduce((sum, power) => sum + power, 0);
    const shares = new Map(
      plan.duct.coupled.map(({ name }, index) => [name, outcome.modePowers[index] / total]),
    );
    for (const mode of detail.modes) mode.power_share = shares.get(mode.name) ?? 0;
    const h = outcome.response();
    const scale = Math.exp(-commonLossNp(plan));
    detail.frequency_response = {
      frequency_hz: sampleFrequencies(point, settled.frequencyPoints),
      re: Array.from(h.re, (value) => value * scale),
      im: Array.from(h.im, (value) => value * scale),
    };
    detail.delay_profile = delayProfile(h, options, point.distance_m);
  });
  return detail;
}

/**
 * The S-parameters against the port impedance; S21 is H. Under `paper` each probe sees an endless duct, so that
 * S11 = S22 = 1 − 2·Z0/(Z_p + ΣZ_n) whatever the ends. The curves are empty for a point with no response.
 */
export function scatteringParameters(point: ChannelPoint, options: ChannelOptions): ScatteringParameters {
  const planned = planAlone(point, options);
  const [s11, s21, s22] = [emptyResponse(), emptyResponse(), emptyResponse()];
  if (planned.status !== 'ok') return { s11, s21, s22 };
  let plan = planned;
  createSolver(options)([planned], (_outcome, _index, settled) => (plan = settled));
  const append = (response: FrequencyResponse, { re, im }: Complex): void => {
    response.re.push(re);
    response.im.push(im);
  };
  const referenceOhm = point.port_impedance_ohm;
  for (const network of networks(plan, options.mismatch, new Float64Array(plan.duct.coupled.length))) {
    append(s11, reflection(network, network.z22, referenceOhm));
    append(s21, transmission(network, referenceOhm).scaled(Math.exp(-commonLossNp(plan))));
    append(s22, reflection(network, network.z11, referenceOhm));
  }
  for (const response of [s11, s21, s22])
    response.frequency_hz = sampleFrequencies(point, plan.frequencyPoints);
  return { s11, s21, s22 };
}
