import { type ComplexVector, complexVector, modesAtBandStop, sampleFrequencies } from '#waveguide';
import { checkPoint } from './checks.js';
import { commonLossNp, type Outcome } from './engine.js';
import { reflection } from './network.js';
import { type Computable, type Plan, Planner } from './planner.js';
import { NO_FIT } from './response/fit.js';
import { hasSignal } from './response/metrics.js';
import { delayProfile } from './response/statistics.js';
import { emptyResult, resultOf } from './result.js';
import { simdEngine } from './simd/engine.js';
import { createSolver } from './solver.js';
import type {
  ChannelDetail,
  ChannelOptions,
  ChannelPoint,
  FrequencyResponse,
  ScatteringParameters,
} from './types.js';

const noCurve = (): FrequencyResponse => ({ frequency_hz: [], re: [], im: [] });

function curve({ point }: Computable, { re, im }: ComplexVector, scale = 1): FrequencyResponse {
  return {
    frequency_hz: sampleFrequencies(point, re.length),
    re: Array.from(re, (value) => value * scale),
    im: Array.from(im, (value) => value * scale),
  };
}

function transferCurve(plan: Computable, outcome: Outcome): FrequencyResponse {
  return curve(plan, outcome.response(), Math.exp(-commonLossNp(plan)));
}

function planAlone(point: ChannelPoint, options: ChannelOptions): Plan {
  checkPoint(point);
  return new Planner(options).plan(point);
}

/** Calls back only if the point has a signal. */
function solveAlone(
  plan: Plan,
  options: ChannelOptions,
  receive: (outcome: Outcome, settled: Computable) => void,
): void {
  if (plan.status !== 'ok') return;
  createSolver(options)([plan], (outcome, _, settled) => {
    if (hasSignal(outcome.statistics)) receive(outcome, settled);
  });
}

/** One point in full. Its result is exactly the row of a sweep, and its modes are given at the band's stop. */
export function describePoint(point: ChannelPoint, options: ChannelOptions): ChannelDetail {
  const plan = planAlone(point, options);
  const detail: ChannelDetail = {
    result: emptyResult(plan.duct),
    modes: plan.duct ? modesAtBandStop(plan.duct).map((mode) => ({ ...mode, power_share: 0 })) : [],
    frequency_response: noCurve(),
    delay_profile: { delay_ns: [], power_db: [] },
  };
  solveAlone(plan, options, (outcome, settled) => {
    const { modePowers } = outcome;
    const total = modePowers.reduce((sum, power) => sum + power, 0);
    const shares = new Map(settled.duct.coupled.map(({ name }, index) => [name, modePowers[index] / total]));
    for (const mode of detail.modes) mode.power_share = shares.get(mode.name) ?? 0;
    detail.result = resultOf(settled, outcome, point, NO_FIT);
    detail.frequency_response = transferCurve(settled, outcome);
    detail.delay_profile = delayProfile(outcome.response(), options, point.distance_m);
  });
  return detail;
}

/**
 * The S-parameters against the port impedance; S21 is H. Under `paper` each probe sees an endless duct, so that
 * S11 = S22 = 1 − 2·Z0/(Z_p + ΣZ_n) whatever the ends. The curves are empty unless the status is `ok`.
 */
export function scatteringParameters(point: ChannelPoint, options: ChannelOptions): ScatteringParameters {
  const parameters = { s11: noCurve(), s21: noCurve(), s22: noCurve() };
  // The first run settles N, and the second looks inside.
  const plans: Computable[] = [];
  solveAlone(planAlone(point, options), options, (_, settled) => plans.push(settled));
  if (plans.length === 0) return parameters;
  const [plan] = plans;
  const [s11, s22] = [complexVector(plan.frequencyPoints), complexVector(plan.frequencyPoints)];
  const engine = simdEngine(options, (network, sample) => {
    ({ re: s11.re[sample], im: s11.im[sample] } = reflection(network, network.z22, point.port_impedance_ohm));
    ({ re: s22.re[sample], im: s22.im[sample] } = reflection(network, network.z11, point.port_impedance_ohm));
  });
  engine(plans, (outcome) => (parameters.s21 = transferCurve(plan, outcome)));
  return { ...parameters, s11: curve(plan, s11), s22: curve(plan, s22) };
}
