import { expect, it } from 'vitest';
import { readMigrations } from '../src/schema/migrate.js';
import { registryViewsSql } from '../src/schema/views.js';

it('has a migration for the views as the registry now gives them (node scripts/print-views.js)', () => {
  const latest = readMigrations().findLast(({ sql }) => sql.includes('VIEW public.results'));
  expect(latest.sql).toContain(registryViewsSql());
});
