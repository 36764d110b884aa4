/** A file name that is safe in a shell and every file system. */
export function fileNameFor(name: string, extension: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+(\.\d+)*/gu) ?? ['ductsweep'];
  return `${[...words.join('-')].slice(0, 80).join('')}.${extension}`;
}
