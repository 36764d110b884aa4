export { EmbeddedPostgres } from './embedded-postgres.js';
export { freePort } from './ports.js';
export { findPostgresPackage, prepareBinaries } from './binaries.js';
export { ADMIN_USER, Cluster } from './cluster.js';
