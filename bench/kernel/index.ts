export { measureModeSampleTimes } from './mode-sample-time.js';
export { measureSlowdown } from './slowdown.js';
export { measureVectorLimit } from './vector-limit.js';
