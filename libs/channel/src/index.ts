export { listModes, parseModeName, SPEED_OF_LIGHT } from '#waveguide';
export { describePoint, scatteringParameters } from './describe.js';
export { estimateCostNs, estimateModeCount, estimateTableCostNs } from './estimates.js';
export { createKernel } from './kernel.js';
export { analyseResponse } from './response/analyse.js';
export { tappedDelayLine } from './response/taps.js';
export { MAX_AUTO_FREQUENCY_POINTS, MIN_AUTO_FREQUENCY_POINTS } from './sampling/frequency-points.js';
export * from './types.js';
