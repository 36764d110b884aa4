import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { formatCount } from '../counts.js';
import { InputError, LimitError } from '../errors.js';

const MOST_UNPACKED_BYTES = 20 * 2 ** 20;
/** The reader takes some 500 bytes of memory for each. A cell has four. */
const MOST_TAGS = 1_000_000;
const MOST_PARTS = 5000;
/** Deflate swells data a thousandfold at most, so a limit is passed by 4 MB at worst. */
const SLICE_BYTES = 4096;
const TAG_START = 0x3c;

const XML_PART = /\.(xml|rels)$/i;
const NO_CELLS =
  /sheets\/_rels\/|^(customXml|docProps)\/|\/(calcChain|charts\/|comments|drawings\/|externalLinks\/|pivot|tables\/)/i;

const tooLarge = (): LimitError =>
  new LimitError(
    `This workbook is too large: the most is about ${formatCount(MOST_TAGS / 4)} cells, and ${MOST_UNPACKED_BYTES / 2 ** 20} MB unpacked. Save the sheet as CSV.`,
  );

/** Counts what comes out, since the sizes that an archive declares may be false. */
function unpack(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const parts = new Map<string, Uint8Array[]>();
  let [partCount, byteCount, tagCount] = [0, 0, 0];
  const archive = new Unzip((file) => {
    if (++partCount > MOST_PARTS) throw tooLarge();
    if (!XML_PART.test(file.name) || NO_CELLS.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    parts.set(file.name, pieces);
    file.ondata = (error, piece) => {
      if (error) throw error;
      for (const byte of piece) if (byte === TAG_START) tagCount++;
      if ((byteCount += piece.length) > MOST_UNPACKED_BYTES || tagCount > MOST_TAGS) throw tooLarge();
      pieces.push(piece);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += SLICE_BYTES)
    archive.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
  return parts;
}

/** The workbook without its pictures, charts and pivot tables, and of a size that is safe to open. */
export async function cellsOnly(bytes: Uint8Array): Promise<ArrayBuffer> {
  const files: Record<string, Uint8Array> = {};
  for (const [name, pieces] of unpack(bytes))
    files[name] = new Uint8Array(await new Blob(pieces as Uint8Array<ArrayBuffer>[]).arrayBuffer());
  if (!Object.keys(files).some((name) => /^xl\/workbook\d*\.xml$/i.test(name))) {
    throw new InputError(
      'This is not an .xlsx workbook, or it is cut short. Save the sheet as .xlsx or as CSV.',
    );
  }
  return zipSync(files, { level: 0 }).buffer as ArrayBuffer;
}
