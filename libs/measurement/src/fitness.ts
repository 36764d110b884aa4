import type { FrequencyResponse } from '#channel';
import { formatCount, InputError, LimitError, toDecimal } from '#input';
import { MAX_FREQUENCY_POINTS } from '#sweep';
import { errorAt, type Sample } from './trace.js';

const MIN_SAMPLES = 16;
/** A band that stops below this has lost its unit; no duct carries it. */
const LEAST_STOP_HZ = 1e6;
const MAX_STOP_HZ = 1e13;
/** 120 dB of gain is a misread column, not a measurement. */
const MAX_MAGNITUDE = 1e6;

export function checkSampleCount(count: number): void {
  if (count > MAX_FREQUENCY_POINTS)
    throw new LimitError(
      `The file has more than ${formatCount(MAX_FREQUENCY_POINTS)} frequencies. Export a narrower band, or fewer points.`,
    );
}

function formatHertz(hertz: number): string {
  const [divisor, unit] = hertz >= 1e6 ? [1e6, 'MHz'] : hertz >= 1e3 ? [1e3, 'kHz'] : [1, 'Hz'];
  return `${Number((hertz / divisor).toPrecision(9))} ${unit}`;
}

function checkValues(samples: Sample[]): void {
  const bad = samples.find(({ re, im }) => !(Math.hypot(re, im) <= MAX_MAGNITUDE));
  if (bad)
    throw errorAt(
      bad.line,
      'S21 is not a number here, or is impossibly large. Check the row, and the format that the header states.',
    );
  if (samples.every(({ re, im }) => re * re + im * im === 0)) {
    throw new InputError(
      'S21 is zero at every frequency, as in a one-port measurement saved as a two-port file. Measure the transmission.',
    );
  }
}

function checkBand(first: Sample, last: Sample): void {
  if (first.frequencyHz < 0)
    throw errorAt(
      first.line,
      'This frequency is negative. Give the frequencies as measured, not as offsets.',
    );
  if (last.frequencyHz < LEAST_STOP_HZ || last.frequencyHz > MAX_STOP_HZ) {
    const unit = last.frequencyHz > MAX_STOP_HZ ? 'Hz' : last.frequencyHz < 200 ? 'GHz' : 'MHz';
    throw new InputError(
      `The frequencies run from ${formatHertz(first.frequencyHz)} to ${formatHertz(last.frequencyHz)}, which is no radio band for a duct. State their unit in the header: is it ${unit}?`,
    );
  }
}

/** One in the last digit that the file prints of its highest frequencies. */
function printResolution(samples: Sample[]): number {
  return 10 ** Math.min(...samples.slice(-20).map(({ frequencyHz }) => toDecimal(frequencyHz).exponent));
}

function checkSpacing(samples: Sample[], step: number): void {
  const gaps = samples.slice(1).map(({ frequencyHz }, index) => frequencyHz - samples[index].frequencyHz);
  const repeat = gaps.indexOf(0);
  if (repeat !== -1) {
    throw errorAt(
      samples[repeat + 1].line,
      `The frequencies are unevenly spaced: ${formatHertz(samples[repeat].frequencyHz)} is also on line ${samples[repeat].line}. Keep one sweep, and export it with all its digits.`,
    );
  }
  // Rounding may excuse a fifth of a step at most: a lost row shifts some frequency by about half.
  const tolerance = Math.max(0.01 * step, Math.min(printResolution(samples), 0.2 * step));
  if (
    samples.every(
      ({ frequencyHz }, index) => Math.abs(frequencyHz - samples[0].frequencyHz - index * step) <= tolerance,
    )
  )
    return;
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const oddest = gaps.reduce(
    (worst, gap, index) => (Math.abs(gap - usual) > Math.abs(gaps[worst] - usual) ? index : worst),
    0,
  );
  throw errorAt(
    samples[oddest + 1].line,
    `The frequencies are unevenly spaced: the step here is ${formatHertz(gaps[oddest])}, and the usual one ${formatHertz(usual)}. A delay profile needs one linear sweep with no rows missing, not a logarithmic or segmented one.`,
  );
}

/** |Σ H[i]·H*[i+lag]| / Σ|H|². */
function correlationAt(samples: Sample[], lag: number): number {
  let [re, im, power] = [0, 0, 0];
  samples.forEach((a, index) => {
    const b = samples[index + lag] ?? { re: 0, im: 0 };
    re += a.re * b.re + a.im * b.im;
    im += a.im * b.re - a.re * b.im;
    power += a.re * a.re + a.im * a.im;
  });
  return Math.hypot(re, im) / power;
}

/** Echoes that fill the whole period 1/step leave neighbouring samples unrelated. Lag 1 alone would also blame two rays half a period apart. */
function checkFineEnough(samples: Sample[], step: number): void {
  if ([1, 2, 3].some((lag) => correlationAt(samples, lag) >= 0.25)) return;
  throw new InputError(
    `The sweep is too coarse, or holds only noise: neighbouring samples are unrelated, so echoes outlast the ${Number((1e9 / step).toPrecision(3))} ns that a step of ${formatHertz(step)} resolves. Measure with more points.`,
  );
}

/** The samples as an evenly spaced response, if they can give a delay profile. */
export function toEvenResponse(unordered: Sample[]): FrequencyResponse {
  const count = unordered.length;
  if (count < MIN_SAMPLES) {
    throw new InputError(
      `The sweep is too coarse: it has too few points (${count}) for a delay profile, which needs at least ${MIN_SAMPLES}. Measure with 201 or more.`,
    );
  }
  const samples = unordered.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const [first, last] = [samples[0], samples[count - 1]];
  const span = last.frequencyHz - first.frequencyHz;
  checkValues(samples);
  checkBand(first, last);
  checkSpacing(samples, span / (count - 1));
  checkFineEnough(samples, span / (count - 1));
  return {
    frequency_hz: samples.map((_, index) =>
      index === count - 1 ? last.frequencyHz : first.frequencyHz + (span * index) / (count - 1),
    ),
    re: samples.map(({ re }) => re),
    im: samples.map(({ im }) => im),
  };
}
