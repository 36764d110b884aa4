export * from './lines.js';
export * from './plane.js';
export * from './space.js';
