// Preloaded with --import, this alters a worker from outside, so that the product needs no test hooks.
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

const data = Object.fromEntries(new URL(import.meta.url).searchParams);
if (isMainThread) register('./hooks.js', import.meta.url, { data });
