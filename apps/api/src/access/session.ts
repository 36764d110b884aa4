import { createHmac } from 'node:crypto';
import type { Request } from 'express';
import { isSameSecret } from '#runtime';

export const SESSION_COOKIE = 'ductsweep_session';
export const SESSION_MS = 7 * 24 * 3600 * 1000;

/** Signed with the key itself: any API process can check it, and withdrawing the key ends it. */
export function sessionToken(key: string, expiresAtMs: number): string {
  return `${expiresAtMs}.${createHmac('sha256', key).update(`session until ${expiresAtMs}`).digest('base64url')}`;
}

export function hasSession(keys: string[], request: Request): boolean {
  const session = new RegExp(`(?:^|;\\s*)${SESSION_COOKIE}=((\\d+)\\.[\\w-]+)`).exec(
    request.get('cookie') ?? '',
  );
  if (!session) return false;
  const expiresAtMs = Number(session[2]);
  return (
    expiresAtMs > Date.now() && keys.some((key) => isSameSecret(sessionToken(key, expiresAtMs), session[1]))
  );
}
