// Installs and builds whatever is missing or out of date. It runs before any package is there, so it
// uses Node alone, and it writes to stderr so that a command's output stays clean in a pipe.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const BUILD_INPUTS = [
  'apps',
  'libs',
  'bench',
  'e2e/support',
  'prisma',
  'examples',
  'package-lock.json',
  'scripts',
  'nx.json',
  'tsconfig.json',
  'tsconfig.base.json',
];
const NOT_INPUTS = new Set(['generated', 'test', 'node_modules', '__pycache__']);

function digest(paths, hash = createHash('sha256')) {
  for (const path of paths) {
    try {
      hash.update(path).update(readFileSync(join(root, path)));
    } catch (error) {
      if (error.code === 'ENOENT') continue;
      if (error.code !== 'EISDIR') throw error;
      const children = readdirSync(join(root, path)).filter((name) => !NOT_INPUTS.has(name));
      digest(
        children.sort().map((name) => join(path, name)),
        hash,
      );
    }
  }
  return hash;
}

function run(command) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: root,
    shell: true,
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { ...process.env, PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH },
  });
  if (status === 0) return;
  console.error(`${stdout}${stderr}\n"${command}" failed.`);
  process.exit(1);
}

function ensure({ stamp, inputs, message, command }) {
  const stampPath = join(root, stamp);
  const wanted = digest(inputs).digest('hex');
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === wanted) return;
  if (command) {
    console.error(message);
    run(command);
  }
  mkdirSync(dirname(stampPath), { recursive: true });
  writeFileSync(stampPath, wanted);
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`ductsweep needs Node 20.19 or later; this is ${process.version}.`);
  process.exit(1);
}

const modifiedMs = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm's prepare step follows its own install, though `npm pack` runs it in a bare clone too.
// An install that skipped that step has left npm's own record, which is newer than the lock file.
const isJustInstalled =
  existsSync(join(root, 'node_modules', 'nx')) &&
  (process.argv.includes('--installed') ||
    modifiedMs('node_modules/.package-lock.json') >= modifiedMs('package-lock.json'));

ensure({
  stamp: 'node_modules/.ductsweep-installed',
  inputs: ['package-lock.json'],
  message: 'Installing packages (a minute or two, the first time)…',
  // No package needs its install script, and some of those scripts try downloads of their own.
  command: isJustInstalled ? null : 'npm ci --include=dev --ignore-scripts',
});
ensure({
  stamp: 'dist/.built',
  inputs: BUILD_INPUTS,
  message: 'Building…',
  command: 'nx run-many --target=build --output-style=static',
});
