// Prints the views that follow from the registry, to paste into a new migration.
import './ensure-built.js';
import { readFileSync } from 'node:fs';

const { registryViewsSql } = await import('#store');
const released = JSON.parse(readFileSync(new URL('../e2e/released/views.json', import.meta.url), 'utf8'));
console.log(registryViewsSql(Object.keys(released.results)));
