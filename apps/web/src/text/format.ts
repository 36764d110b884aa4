export { formatBytes } from '#charts';

export const NO_VALUE = '–';

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Up to that many significant digits, with a real minus sign. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(Math.max(digits, size < 1e6 ? Math.ceil(Math.log10(size)) : 0)));
  const isExtreme = size >= 1e6 || (size < 1e-4 && size > 0);
  return (isExtreme ? rounded.toExponential().replace('+', '') : String(rounded)).replace(/^-/, '−');
}

export function formatFixed(value: number, decimals: number): string {
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace(/^-/, '−');
}

/** Never 100% before the end, nor 0% after the start. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  return `${share < 1 ? Math.min(99.9, share * 100).toFixed(1) : 100}%`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 1) return 'under 1 s';
  if (seconds < 90) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatBand(startHz: number, stopHz: number): string {
  return `${formatNumber(startHz / 1e6, 7)}–${formatNumber(stopHz / 1e6, 7)} MHz`;
}

export function formatTime(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}
