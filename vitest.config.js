import { defineConfig } from 'vitest/config';
import { sourceAliases } from './scripts/source-aliases.js';

/** They kill, freeze and restart real processes, and spend most of their time waiting for locks to run out. */
const FAULT_SUITES = ['e2e/cluster/*.test.ts', 'e2e/start-up.test.ts'];
const PATIENT = { testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['{apps,libs}/*/test/**/*.test.ts'], testTimeout: 60_000 },
      },
      {
        extends: true,
        // Apart, because it needs the npm registry.
        test: {
          name: 'package',
          include: ['e2e/package/*.check.ts'],
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
      {
        extends: true,
        test: { name: 'e2e', include: ['e2e/**/*.test.ts'], exclude: FAULT_SUITES, ...PATIENT },
      },
      { extends: true, test: { name: 'faults', include: FAULT_SUITES, ...PATIENT } },
    ],
  },
});
