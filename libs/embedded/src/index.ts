export { hasDatabase } from './data-folder.js';
export { EmbeddedPostgres, type EmbeddedOptions } from './embedded-postgres.js';
export { freePort } from './ports.js';
