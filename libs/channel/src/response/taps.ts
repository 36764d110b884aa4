import { Complex, type ComplexVector, complexVector } from '#waveguide';
import { checkProfileOptions } from '../checks.js';
import type { FrequencyResponse, ProfileOptions, Tap } from '../types.js';
import { scaledResponse } from './analyse.js';
import { delayAxis, powerOfTwoFrom } from './delay-axis.js';
import { fromDecibels } from './metrics.js';
import { greatest } from './statistics.js';
import { inverseTransform, powers } from './transform.js';

const at = ({ re, im }: ComplexVector, index: number): Complex => new Complex(re[index], im[index]);

function vectorOf(length: number, valueAt: (index: number) => Complex): ComplexVector {
  const vector = complexVector(length);
  for (let index = 0; index < length; index++)
    ({ re: vector.re[index], im: vector.im[index] } = valueAt(index));
  return vector;
}

/** The inverse DFT of the first `count` samples, for any count, by Bluestein's chirp convolution. */
function inverseDft(x: ComplexVector, count: number): ComplexVector {
  const size = powerOfTwoFrom(2 * count);
  const chirp = (index: number, sign = 1): Complex =>
    Complex.polar(1, (sign * Math.PI * ((index * index) % (2 * count))) / count);
  const signal = inverseTransform(
    vectorOf(count, (index) => at(x, index).times(chirp(index))),
    size,
  );
  const filter = inverseTransform(
    vectorOf(size, (index) => chirp(Math.min(index, size - index), -1)),
    size,
  );
  // Transforming twice in one direction reverses the order.
  const reversed = inverseTransform(
    vectorOf(size, (index) => at(signal, index).times(at(filter, index))),
    size,
  );
  return vectorOf(count, (index) =>
    at(reversed, (size - index) % size).times(chirp(index).scaled(1 / (size * count))),
  );
}

/**
 * Baseband taps 1/B apart that reach the threshold. The full set of N − 1 gives H(f) = Σ tap·e^{−j2π(f − f_c)τ}
 * about the band's centre f_c, at every sample but the last: such a line repeats itself every B. The window and
 * the oversampling play no part, since either would change H.
 */
export function tappedDelayLine(
  response: FrequencyResponse,
  options: ProfileOptions,
  distanceM: number,
): Tap[] {
  checkProfileOptions(options);
  const h = scaledResponse(response);
  const count = h.re.length - 1;
  const { firstIndex, rotation, stepS } = delayAxis(count, count + 1, h.bandwidthHz, distanceM);
  const gains = inverseDft(h, count);
  const power = powers(gains);
  const floor = greatest(power) * fromDecibels(options.threshold_db);
  const scale = fromDecibels(h.scaleDb / 2);
  const taps: Tap[] = [];
  for (let index = 0; index < count; index++) {
    const wrapped = (rotation + index) % count;
    if (power[wrapped] < floor || power[wrapped] === 0) continue;
    // Moving the reference from the band's start to its centre turns every other tap over.
    const { re, im } = at(gains, wrapped).scaled((firstIndex + index) % 2 === 0 ? scale : -scale);
    taps.push({ delay_ns: (firstIndex + index) * (stepS * 1e9), re, im });
  }
  return taps;
}
