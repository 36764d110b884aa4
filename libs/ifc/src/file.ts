/** What can be told of a file at a glance, before it is parsed. */
import { Buffer, isUtf8 } from 'node:buffer';
import { unzipSync } from 'fflate';
import { decodeText, IFC_TOO_LARGE, InputError, isZip, LimitError, MOST_IFC_BYTES, quote } from '#input';

const HEAD_BYTES = 2 ** 16;
const EXPORT_AGAIN = 'Export the model as IFC 2x3 or IFC 4.';

export const NO_DUCTS =
  'The model has no ducts. Export the mechanical model, from a view in which its ducts are shown.';

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

function checkSize(bytes: number): void {
  if (bytes > MOST_IFC_BYTES) throw new LimitError(IFC_TOO_LARGE);
}

function unzipped(archive: Uint8Array): Uint8Array {
  let count = 0;
  let models: Uint8Array[];
  try {
    const files = unzipSync(archive, {
      filter({ name, originalSize }) {
        if (!/\.ifc$/i.test(name) || name.startsWith('__MACOSX/') || ++count > 1) return false;
        checkSize(originalSize);
        return true;
      },
    });
    models = Object.values(files);
  } catch (error) {
    if (error instanceof LimitError) throw error;
    throw new InputError('This ZIP archive is damaged or cut short. Copy or export it again.');
  }
  if (count === 1) return models[0];
  throw new InputError(
    count === 0
      ? `This is a ZIP archive or a workbook, with no .ifc file in it. ${EXPORT_AGAIN}`
      : `This archive holds ${count} IFC files. Unpack it, and import one at a time.`,
  );
}

function checkHead(head: string): void {
  if (head.trim() === '') throw new InputError(`The file is empty. ${EXPORT_AGAIN}`);
  if (head.startsWith('\xd0\xcf\x11\xe0'))
    throw new InputError(`This is a Revit or Office file, not IFC. ${EXPORT_AGAIN}`);
  if (/^\W*(\?xml|ifcXML|ex:iso)/.test(head))
    throw new InputError('This is XML. ifcXML is not read: export the model as a plain .ifc file.');
  if (!head.includes('ISO-10303-21'))
    throw new InputError(`This is not an IFC file, which starts with "ISO-10303-21;". ${EXPORT_AGAIN}`);
}

/** web-ifc knows each schema by one name only, and hand-written files can name the wrong one. */
function withKnownSchema(text: Buffer, head: string): Buffer {
  const found = /(FILE_SCHEMA\s*\(\s*\(\s*')([^']*)'/i.exec(head);
  if (!found) throw new InputError(`The file's header names no schema. ${EXPORT_AGAIN}`);
  const [named, start] = [found[2], found.index + found[1].length];
  const known = /^IFC(2X3|4X3|4)/.exec(named.toUpperCase())?.[0];
  if (!known)
    throw new InputError(`The file's schema is ${quote(named)}, which is not read. ${EXPORT_AGAIN}`);
  const schema = known === 'IFC2X3' && text.includes('IFCDUCTSEGMENT(') ? 'IFC4' : known;
  if (schema === named) return text;
  return Buffer.concat([text.subarray(0, start), Buffer.from(schema), text.subarray(start + named.length)]);
}

/** web-ifc passes over such entities in silence. */
function checkCapitals(text: Buffer): void {
  for (const start of ['Ifc', 'ifc'])
    for (let at = text.indexOf(start); at >= 0; at = text.indexOf(start, at + 1)) {
      const found = /\n(#\d+) *= *$/.exec(text.toString('latin1', Math.max(at - 16, 0), at));
      if (found)
        throw new InputError(
          `Entity ${found[1]} has its class in small letters. IFC writes classes in capitals, as in IFCDUCTSEGMENT.`,
        );
    }
}

/** The model's text, unpacked and in single bytes. Throws if it is no whole IFC model with ducts. */
export function ifcTextOf(file: Uint8Array): Uint8Array {
  checkSize(file.length);
  let text = bufferOf(file);
  if (isZip(text)) text = bufferOf(unzipped(text));
  // A text editor may have saved it as UTF-16.
  if (/^(\xff\xfe|\xfe\xff|I\0S|\0I\0)/.test(text.toString('latin1', 0, 3)))
    text = Buffer.from(decodeText(text));
  const head = text.toString('latin1', 0, HEAD_BYTES);
  checkHead(head);
  if (!text.subarray(-HEAD_BYTES).includes('END-ISO-10303-21'))
    throw new InputError(
      'The file is cut short: its last line, "END-ISO-10303-21;", is missing. Copy or export it again.',
    );
  checkCapitals(text);
  text = withKnownSchema(text, head);
  if (!text.includes('IFCDUCTSEGMENT') && !text.includes('IFCFLOWSEGMENT')) throw new InputError(NO_DUCTS);
  text = text.subarray(head.indexOf('ISO-10303-21'));
  // Old exporters write names in Latin-1.
  return isUtf8(text) ? text : Buffer.from(text.toString('latin1'));
}

/** Refuses a file that is too large, not IFC, cut short or without ducts, in a fraction of the time to read it. */
export function checkIfcFile(file: Uint8Array): void {
  ifcTextOf(file);
}
