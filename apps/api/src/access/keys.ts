import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { Request } from 'express';

export const SESSION_COOKIE = 'ductsweep_session';
export const SESSION_MS = 7 * 24 * 3600 * 1000;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const isSame = (a: string, b: string): boolean => timingSafeEqual(digest(a), digest(b));

/** Signed with the key itself: any API process can check it, and withdrawing the key ends it. */
export function sessionToken(key: string, expiresAtMs: number): string {
  return `${expiresAtMs}.${createHmac('sha256', key).update(`session until ${expiresAtMs}`).digest('base64url')}`;
}

export function isKey(keys: string[], offered: string): boolean {
  return keys.some((key) => isSame(key, offered));
}

function offeredKey(request: Request): string | undefined {
  const [scheme, value = ''] = request.get('authorization')?.split(/\s+/) ?? [''];
  if (scheme.toLowerCase() === 'bearer') return value;
  // For tools that know only Basic: any user name, and the key as the password.
  if (scheme.toLowerCase() === 'basic')
    return Buffer.from(value, 'base64')
      .toString()
      .replace(/^[^:]*:/, '');
  return request.get('x-api-key');
}

export function hasKeyOrSession(keys: string[], request: Request): boolean {
  const offered = offeredKey(request);
  if (offered !== undefined && isKey(keys, offered)) return true;
  const session = new RegExp(`(?:^|;\\s*)${SESSION_COOKIE}=((\\d+)\\.[\\w-]+)`).exec(
    request.get('cookie') ?? '',
  );
  if (!session) return false;
  const expiresAtMs = Number(session[2]);
  return expiresAtMs > Date.now() && keys.some((key) => isSame(sessionToken(key, expiresAtMs), session[1]));
}
