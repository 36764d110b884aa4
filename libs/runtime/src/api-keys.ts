import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** In constant time, whatever their lengths. */
export function isSameSecret(a: string, b: string): boolean {
  return timingSafeEqual(digest(a), digest(b));
}

export function isKey(keys: string[], offered: string): boolean {
  return keys.some((key) => isSameSecret(key, offered));
}

function offeredKey(headers: IncomingHttpHeaders): string | undefined {
  const [scheme, value = ''] = headers.authorization?.split(/\s+/) ?? [''];
  if (scheme.toLowerCase() === 'bearer') return value;
  // For tools that know only Basic: any user name, and the key as the password.
  if (scheme.toLowerCase() === 'basic')
    return Buffer.from(value, 'base64')
      .toString()
      .replace(/^[^:]*:/, '');
  return headers['x-api-key']?.toString();
}

export function carriesKey(keys: string[], headers: IncomingHttpHeaders): boolean {
  const offered = offeredKey(headers);
  return offered !== undefined && isKey(keys, offered);
}
