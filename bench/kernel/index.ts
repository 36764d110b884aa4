export { measureModeSampleTimes, type ModeSampleTime } from './mode-sample-time.js';
export { measureVectorLimit, type VectorLimit } from './vector-limit.js';
