// Prints the views that follow from the registry, to save as part of a new migration.
import './ensure-built.js';

console.log((await import('#store')).registryViewsSql());
