/** A fitting's key is its shape in wavelengths, which is all that its matrix depends on. */
import { inWavelengths } from '../waves/basis.js';
import type { Bore, Fitting } from './fitting.js';

/** Raise this when a change to the waves, the groups or either method alters a stored matrix. */
const METHOD_VERSION = 1;

export interface KeyedFitting {
  key: string;
  /** In wavelengths. */
  fitting: Fitting;
  /** For each port of the given fitting, the one of the keyed fitting that it is. */
  ports: number[];
}

export const boreInWavelengths = (bore: Bore, frequencyHz: number): Bore =>
  bore.length === 1
    ? [inWavelengths(bore[0], frequencyHz)]
    : [inWavelengths(bore[0], frequencyHz), inWavelengths(bore[1], frequencyHz)];

function fittingFrom(kind: string, bores: Bore[], numbers: number[]): Fitting {
  const [first, second, third] = bores;
  if (kind === 'elbow') return { kind, bores: [first, second], angle: numbers[0], radius: numbers[1] };
  if (kind === 'tee') return { kind, bores: [first, second, third], angle: numbers[0] };
  if (kind === 'split') return { kind, bores: [first, second, third] };
  return { kind: 'reducer', bores: [first, second], length: numbers[0] };
}

const isSmaller = (a: Bore, b: Bore): boolean => (a[0] - b[0] || (a[1] ?? 0) - (b[1] ?? 0)) < 0;

/** A reducer or a wye that is walked backwards, and a split's mirror image, share a key. */
export function keyOf(given: Fitting, frequencyHz: number): KeyedFitting {
  let ports = [...given.bores.keys()];
  let numbers: number[] = [];
  if (given.kind === 'elbow') numbers = [given.angle, inWavelengths(given.radius, frequencyHz)];
  if (given.kind === 'tee') {
    const isBackwards = given.angle > Math.PI / 2;
    numbers = [isBackwards ? Math.PI - given.angle : given.angle];
    if (isBackwards) ports = [1, 0, 2];
  }
  if (given.kind === 'split' && isSmaller(given.bores[1], given.bores[2])) ports = [0, 2, 1];
  if (given.kind === 'reducer') {
    numbers = [inWavelengths(given.length, frequencyHz)];
    if (isSmaller(given.bores[0], given.bores[1])) ports = [1, 0];
  }
  const bores = ports.map((port) => boreInWavelengths(given.bores[port], frequencyHz));
  const sizes = bores.map((bore) => bore.join('x'));
  const key = [METHOD_VERSION, given.kind, sizes.join(), ...numbers].join(' ');
  return { key, fitting: fittingFrom(given.kind, bores, numbers), ports };
}

export function fittingOfKey(key: string): Fitting {
  const [version, kind, sizes, ...numbers] = key.split(' ');
  if (Number(version) !== METHOD_VERSION)
    throw new RangeError(`"${key}" is not a fitting's key in this release.`);
  const bores = sizes.split(',').map((bore) => bore.split('x').map(Number) as unknown as Bore);
  return fittingFrom(kind, bores, numbers.map(Number));
}
