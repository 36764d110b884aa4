export { analyseResponse } from '#channel';
export { readMeasurement } from '#measurement';
