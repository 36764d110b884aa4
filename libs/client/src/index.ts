export { DuctsweepClient, type PlotSubject } from './client.js';
export * from './result-schemas.js';
export * from './schemas.js';
export { ApiError, type ClientOptions, type Query, UnreachableError } from './transport.js';
