export { DuctsweepClient } from './client.js';
export * from './schemas.js';
export { ApiError, type ClientOptions, type Query, UnreachableError } from './transport.js';
