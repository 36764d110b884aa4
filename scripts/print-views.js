// Prints the views that follow from the registry, to save as part of a new migration.
import './ensure-built.js';

const [{ registryViewsSql }, { RESPONSE_METRICS }] = await Promise.all([import('#store'), import('#sweep')]);
console.log(registryViewsSql(RESPONSE_METRICS));
