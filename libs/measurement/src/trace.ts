import { InputError } from '#input';

/** S21 at one frequency, and the line of the file that gave it. */
export interface Sample {
  frequencyHz: number;
  re: number;
  im: number;
  line: number;
}

/** What a file holds, before any check that it is fit for a delay profile. */
export interface Trace {
  samples: Sample[];
  format: 'touchstone-1' | 'touchstone-2' | 'csv';
  /** Null where the file does not say. */
  referenceOhm: number | null;
  /** What was guessed. */
  notices?: string[];
}

export function fromPolar(magnitude: number, radians: number): { re: number; im: number } {
  return { re: magnitude * Math.cos(radians), im: magnitude * Math.sin(radians) };
}

export const RADIANS_PER_DEGREE = Math.PI / 180;

export function magnitudeOfLevel(levelDb: number): number {
  return 10 ** (levelDb / 20);
}

export function errorAt(line: number, message: string): InputError {
  return new InputError({ field: '', line, message });
}

export function cutShort(line: number, sign: string): InputError {
  return errorAt(line, `The file is cut short: ${sign}. Export or copy it again.`);
}

export const ONE_PORT =
  'This is a one-port file: it holds a reflection, and no transmission (S21). Save a two-port measurement (.s2p).';

/**
 * An instrument prints every number of a column to one width. A last number that is narrower,
 * in a file with no final line end, has lost digits.
 */
export function checkLastNumber(text: string, lastCells: string[], line: number): void {
  const shapes = lastCells.slice(-30).map((cell) =>
    cell
      .replace(/^[+-]?\d*/, '')
      .replace(/\d/g, '0')
      .replace(/[+-]/, '+'),
  );
  const last = shapes.pop() ?? '';
  // Only an exponent may vary in width.
  const isUniform =
    shapes.length >= 8 && new Set(shapes.map((shape) => shape.replace(/e.*/i, 'e'))).size === 1;
  // A spreadsheet drops trailing zeros, but then no number of the column would end in one.
  const keepsZeros = lastCells.slice(0, -1).some((cell) => /e|[.,]\d*0$/i.test(cell));
  if (
    isUniform &&
    keepsZeros &&
    shapes.every(({ length }) => last.length < length) &&
    text.endsWith(lastCells.at(-1) ?? '')
  ) {
    throw cutShort(line, 'its last number has lost digits');
  }
}
