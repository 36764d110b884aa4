/** Long enough for any browser to have begun the download. */
const KEEP_MS = 60_000;

export function saveFile(content: Blob, fileName: string): void {
  const href = URL.createObjectURL(content);
  const download = fileName.replace(/^[^\p{L}\d]+/u, '').replace(/[^\p{L}\d.]+/gu, '-');
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
