export * from './lines.js';
export * from './plane.js';
export * from './space.js';
export * from './units.js';
