import { ductsOf, errorOf, noticesOf, resolve } from './support.js';

export const lines = (...rows) => `${rows.join('\n')}\n`;
export const ducts = (points, grid = {}) => ductsOf({ points, grid });
export const notices = (points, grid = {}) => noticesOf({ points, grid });
export const refusal = (points, grid = {}) => errorOf(() => resolve({ points, grid })).message;
