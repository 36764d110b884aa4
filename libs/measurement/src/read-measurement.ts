import type { FrequencyResponse } from '#channel';
import { decodeText, InputError } from '#input';
import { parseMeasurementCsv } from './csv-reader.js';
import { toEvenResponse } from './fitness.js';
import { parseTouchstone } from './touchstone-reader.js';
import type { Trace } from './trace.js';

const USUAL_REFERENCE_OHM = 50;

export interface Measurement {
  /** S21, ascending and evenly spaced. */
  response: FrequencyResponse;
  format: Trace['format'];
  /** Port 1's. CSV states none, and is taken as 50 Ω. */
  reference_impedance_ohm: number;
  /** What the file leaves open, and how it was read. Absent if nothing was guessed. */
  notices?: string[];
}

/** A version keyword, or an option line with nothing in it that a CSV comment would have. */
const TOUCHSTONE_LINE =
  /^[^\S\n]*(\[version]|#([^\S\n]*([kmgt]?hz|[syzgh]|ri|ma|db|r[^\S\n]*\d[\d.,e+]*)(?![^\s!])){1,5}[^\S\n]*(!|$))/im;

function isTouchstone(text: string, fileName: string): boolean {
  if (/\.(s\d+p|ts)$/i.test(fileName) || TOUCHSTONE_LINE.test(text)) return true;
  // A bare # is a valid option line, but also an empty comment above CSV.
  return !/\.[ct]sv$/i.test(fileName) && /^ *# *$/m.test(text) && !/^[^!#\n]*[,;]/m.test(text);
}

/** The samples of a Touchstone or CSV file, whatever their number or spacing. */
function parseTrace(bytes: Uint8Array, fileName = ''): Trace {
  const text = decodeText(bytes, { keepsText: false });
  if (text.trim() === '') throw new InputError('The file is empty. Give a Touchstone (.s2p) or CSV file.');
  return isTouchstone(text, fileName) ? parseTouchstone(text) : parseMeasurementCsv(text);
}

/** A network analyser's file, checked to be fit for a delay profile. */
export function readMeasurement(bytes: Uint8Array, fileName?: string): Measurement {
  const { samples, format, referenceOhm, notices = [] } = parseTrace(bytes, fileName);
  return {
    response: toEvenResponse(samples),
    format,
    reference_impedance_ohm: referenceOhm ?? USUAL_REFERENCE_OHM,
    ...(notices.length > 0 && { notices }),
  };
}
