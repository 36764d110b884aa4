export { type Measurement, readMeasurement } from './read-measurement.js';
export { writeTouchstone } from './touchstone-writer.js';
