import { InputError } from '#input';

/** A schedule opens as a spec. */
export type FileKind = 'model' | 'spec' | 'measurement';

/** Enough to hold a table's headings, after any remarks. */
export const HEAD_BYTES = 4096;

const BY_NAME: [RegExp, FileKind][] = [
  [/\.(ifc|ifczip|ifc\.zip)$/i, 'model'],
  [/\.(ya?ml|json|xls[xm]?)$/i, 'spec'],
  [/\.(s\d+p|ts)$/i, 'measurement'],
];
const TABLE = /\.([ct]sv|txt|dat|prn)$/i;
const OTHER_MODEL = /\.(rvt|rfa|dwg|dxf|nw[cdf]|dgn|pln|skp|ifcxml)$/i;

/** An analyser's table has frequencies and no ducts, or else only numbers. */
function isTrace(head: string): boolean {
  if (/distance|length/i.test(head.replace(/^[!#].*/gm, ''))) return false;
  return /freq|stimulus|\b[kmg]?hz\b|\bs21/i.test(head) || /^[\d\s.,;e+-]+$/i.test(head);
}

/** Only its ASCII, which reads the same in any encoding and wherever the bytes were cut. */
const textOf = (head: Uint8Array): string =>
  String.fromCharCode(...head.filter((byte) => byte > 0 && byte < 128));

/** By its name, and else by how it starts. `tables` overrides the guess for CSV. It throws an InputError. */
export function kindOfFile(name: string, head: Uint8Array, tables?: FileKind): FileKind {
  const named = BY_NAME.find(([pattern]) => pattern.test(name));
  if (named) return named[1];
  if (OTHER_MODEL.test(name))
    throw new InputError(`${name} cannot be read as it is. Export the model as an .ifc file, and open that.`);
  const text = textOf(head);
  if (/^\s*ISO-10303-21/.test(text)) return 'model';
  if (TABLE.test(name)) return tables ?? (isTrace(text) ? 'measurement' : 'spec');
  if (tables) return tables;
  throw new InputError(
    `The app has no place for ${name}. It takes a building’s model (.ifc), a spec (.yaml, .json), a schedule (.csv, .xlsx) or a measurement (.s2p, .csv).`,
  );
}
