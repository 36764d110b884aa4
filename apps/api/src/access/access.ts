import { ForbiddenException, HttpException } from '@nestjs/common';
import { type RequestHandler, Router } from 'express';
import { rateLimit } from 'express-rate-limit';
import { isLoopback, type Settings } from '#runtime';
import { requireKey } from './sign-in.js';

const OPEN_PATHS = ['/health', '/ready'];

/** Nothing is loaded from another site (Bull Board would fetch fonts), and no other site may frame a page. */
const CONTENT_POLICY = [
  "default-src 'self' data: blob:",
  "style-src 'self' 'unsafe-inline'",
  "script-src 'self'",
  "object-src 'none'",
  "frame-ancestors 'none'",
].join('; ');

const setBrowserPolicy: RequestHandler = (_request, response, next) => {
  response.set({
    'content-security-policy': CONTENT_POLICY,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'same-origin',
  });
  next();
};

/** A page can point its own domain name at 127.0.0.1; the Host header gives it away. */
const requireLoopbackHost: RequestHandler = (request, _response, next) => {
  if (isLoopback(request.hostname ?? '')) return next();
  next(
    new ForbiddenException(
      'With no API key set, the Host must be localhost or a loopback address. Set DUCTSWEEP_API_KEYS to serve other names.',
    ),
  );
};

/** Another site may link here, and that is all. */
const refuseOtherSites: RequestHandler = (request, _response, next) => {
  const origin = request.get('origin');
  const isOtherOrigin = origin !== undefined && URL.parse(origin)?.host !== request.host?.toLowerCase();
  const isLink = request.method === 'GET' && request.get('sec-fetch-mode') === 'navigate';
  const isEmbedded = ['cross-site', 'same-site'].includes(request.get('sec-fetch-site') ?? '') && !isLink;
  next(
    isOtherOrigin || isEmbedded
      ? new ForbiddenException('Requests from a page of another origin are refused.')
      : undefined,
  );
};

function limitRate(perMinute: number): RequestHandler {
  const detail = `Over ${perMinute} requests a minute from this address (DUCTSWEEP_MAX_REQUESTS_PER_MINUTE). Wait, or send a sweep in place of many single points.`;
  return rateLimit({
    windowMs: 60_000,
    limit: perMinute,
    standardHeaders: true,
    legacyHeaders: false,
    validate: false,
    handler: (_request, _response, next) => next(new HttpException(detail, 429)),
  });
}

/** Stands before every route, the dashboard and the docs included. */
export function guardAccess({ apiKeys, limits }: Settings): Router {
  const guards = Router().use(setBrowserPolicy, (request, _response, next) =>
    next(OPEN_PATHS.includes(request.path) ? 'router' : undefined),
  );
  if (apiKeys.length === 0) guards.use(requireLoopbackHost);
  guards.use(refuseOtherSites);
  if (limits.maxRequestsPerMinute > 0) guards.use(limitRate(limits.maxRequestsPerMinute));
  if (apiKeys.length > 0) guards.use(requireKey(apiKeys));
  return guards;
}
