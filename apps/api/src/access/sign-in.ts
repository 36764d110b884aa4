import { createHash } from 'node:crypto';
import { UnauthorizedException } from '@nestjs/common';
import express, { type Response, Router } from 'express';
import { carriesKey, isKey } from '#runtime';
import { hasSession, SESSION_COOKIE, SESSION_MS, sessionToken } from './session.js';

/** The web app keeps its view in the URL's fragment, which a browser carries through the redirect. */
const KEEP_FRAGMENT = 'document.forms[0].action += location.hash';
const PAGE_POLICY = [
  'default-src data:',
  "style-src 'unsafe-inline'",
  `script-src 'sha256-${createHash('sha256').update(KEEP_FRAGMENT).digest('base64')}'`,
  "frame-ancestors 'none'",
].join('; ');

function sendSignInPage(response: Response, next: string, refused: boolean): void {
  response
    .status(401)
    .type('html')
    .set({ 'cache-control': 'no-store', 'content-security-policy': PAGE_POLICY }).send(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>Sign in · ductsweep</title>
<style>
  form { display: grid; gap: .75rem; max-width: 20rem; margin: 20vh auto; font: 1rem system-ui, sans-serif }
  input, button { padding: .6rem; font: inherit }
  p { margin: 0 }
  [role=alert] { color: light-dark(#b3261e, #ffb4ab) }
</style>
<form method="post" action="/sign-in?next=${encodeURIComponent(next)}">
  <h1>ductsweep</h1>
  <label for="key">API key</label>
  <input id="key" name="key" type="password" autocomplete="current-password" required autofocus>
  ${refused ? '<p role="alert">That is not one of this server’s keys.</p>' : ''}
  <button>Sign in</button>
</form>
<script>${KEEP_FRAGMENT}</script>
</html>`);
}

/** A path on this server, and never another site's address. */
function localPath(next: unknown): string {
  return typeof next === 'string' && /^\/(?![/\\])[!-~]*$/.test(next) ? next : '/';
}

/** Lets through a request with a key or a session, and offers a browser the form that starts one. */
export function requireKey(keys: string[]): Router {
  return Router()
    .post('/sign-in', express.urlencoded({ limit: '4kb' }), (request, response) => {
      const key = String((request.body as { key?: unknown } | undefined)?.key ?? '').trim();
      const next = localPath(request.query.next);
      if (!isKey(keys, key)) return sendSignInPage(response, next, true);
      const cookie = { httpOnly: true, sameSite: 'lax', secure: request.secure, maxAge: SESSION_MS } as const;
      response.cookie(SESSION_COOKIE, sessionToken(key, Date.now() + SESSION_MS), cookie).redirect(303, next);
    })
    .use((request, response, next) => {
      if (carriesKey(keys, request.headers) || hasSession(keys, request)) return next();
      response.setHeader('www-authenticate', 'Bearer realm="ductsweep"');
      if (request.method === 'GET' && request.get('accept')?.includes('text/html')) {
        return sendSignInPage(
          response,
          request.path === '/sign-in' ? '/' : localPath(request.originalUrl),
          false,
        );
      }
      next(
        new UnauthorizedException(
          'This server needs a valid API key: send "Authorization: Bearer KEY", or set DUCTSWEEP_API_KEYS for the command.',
        ),
      );
    });
}
