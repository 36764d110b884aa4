// `prisma generate` never runs the schema engine, yet fails when it cannot download it.
// Any executable satisfies the check, so builds need nothing beyond npm packages.
import { spawnSync } from 'node:child_process';

const { status } = spawnSync('prisma generate --no-hints', {
  shell: true,
  stdio: 'inherit',
  env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
});
process.exit(status ?? 1);
