export { measureModeSampleTimes } from './mode-sample-time.js';
export { measureVectorLimit } from './vector-limit.js';
