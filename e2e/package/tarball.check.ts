import { execFileSync, spawn } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { packagePath } from '#runtime';
import { cleanEnv, Running } from '../support/command.js';
import { MODEL, SYSTEMS } from '../support/ifc-models.js';
import { scratchFolder } from '../support/local-server.js';

const NOBODY = 65534;
const folder = scratchFolder();
const home = join(folder, 'home');
const installed = join(folder, 'node_modules', 'ductsweep');
const command = join(folder, 'node_modules', '.bin', 'ductsweep');
// The other tests cover root. This one is an ordinary user, who cannot write to the installed package.
const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
const options = { cwd: home, env: cleanEnv({ HOME: home, XDG_DATA_HOME: undefined, PORT: '0' }), ...user };

const run = (program, args, env = {}) =>
  execFileSync(program, args, {
    ...options,
    env: { ...options.env, ...env },
    encoding: 'utf8',
    stdio: 'pipe',
  });
let server;
let url;

beforeAll(async () => {
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: packagePath() });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  execFileSync('npm', ['install', '--ignore-scripts', '--prefer-offline', `./${tarball}`], {
    cwd: folder,
    stdio: 'pipe',
  });
  cpSync(join(installed, 'examples', 'programs'), join(folder, 'programs'), { recursive: true });
  chmodSync(folder, 0o755);
  mkdirSync(home);
  if (user.uid) chownSync(home, NOBODY, NOBODY);
  server = new Running(spawn(command, ['up'], options));
  [, url] = await server.printed(/App +(http\S+)\/\n[^]*Data .*\n/);
});

afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true, force: true });
});

it("keeps its data in the user's usual folder", () => {
  expect(/Data +(.*)/.exec(server.stdout)[1]).toMatch(
    /home\/(\.local\/share|Library\/Application Support)\/ductsweep$/,
  );
});

it('runs a sweep, exports it, plots it and queries it', () => {
  const spec = join(installed, 'examples', 'building-runs.csv');
  expect(run(command, ['run', spec, '--out', 'rows.parquet', '--plot', 'plot.png'])).toContain('completed');
  expect(readFileSync(join(home, 'rows.parquet')).toString('latin1', 0, 4)).toBe('PAR1');
  expect(readFileSync(join(home, 'plot.png')).toString('latin1', 1, 4)).toBe('PNG');
  expect(run(command, ['sql', 'SELECT count(label) FROM results', '--format', 'csv'])).toBe('count\n8\n');
});

it('serves the web app, the dashboard and the API docs', async () => {
  for (const page of ['/', '/queues/', '/docs']) {
    const html = await (await fetch(url + page)).text();
    const script = await fetch(new URL(/<script[^>]* src=["']([^"']+)/.exec(html)[1], url + page));
    expect(script.headers.get('content-type'), page).toContain('javascript');
  }
});

it('exports the model and the client', () => {
  expect(run(process.execPath, ['../programs/model.js'])).toMatch(
    /^-16\.1 dB, 9\d ns, mostly TE6,1\n0\.2032 8\n0\.3048 17\n0\.4572 4\d\n$/,
  );
  expect(run(process.execPath, ['../programs/client.js'], { DUCTSWEEP_URL: url })).toMatch(
    /^completed 0\.\d+\n$/,
  );
});

it('exports the solver of layouts, and their drawing', () => {
  expect(run(process.execPath, ['../programs/layout.js'])).toMatch(
    /^office: -\d\d\.\d dB\nlobby: -\d\d\.\d dB\n$/,
  );
  expect(readFileSync(join(home, 'floor.svg'), 'utf8')).toMatch(/^<svg[^]*office[^]*<\/svg>/);
});

it("imports a model with web-ifc's WebAssembly: by the command, the library and the server", () => {
  writeFileSync(join(home, 'plant.ifc'), MODEL);
  expect(run(command, ['import', 'plant.ifc'])).toContain(SYSTEMS[0].name);
  const program = `import { readFileSync } from 'node:fs';
    import { DuctsweepClient } from 'ductsweep';
    import { importLayouts } from 'ductsweep/ifc';
    const file = readFileSync('plant.ifc');
    const imports = [await importLayouts(file), await new DuctsweepClient({ url: '${url}' }).importLayouts(file)];
    console.log(JSON.stringify(imports.map(({ systems }) => systems)));`;
  const systems = JSON.parse(run(process.execPath, ['--input-type=module', '--eval', program]));
  expect(systems).toMatchObject([SYSTEMS, SYSTEMS]);
});

it('exports types, and the schema of the spec', () => {
  writeFileSync(
    join(folder, 'typed.ts'),
    `import { computeChannel, computeNetwork, computeSweep, drawNetwork, DuctsweepClient, type ComputedLink, type Sweep } from 'ductsweep';
     import { importLayouts } from 'ductsweep/ifc';
     import schema from 'ductsweep/spec.schema.json' with { type: 'json' };
     export const gain: number | null = computeChannel({ distance: 1 }).result.path_gain_db;
     export const sweep: Promise<Sweep> = new DuctsweepClient({ url: '' }).get('');
     export const ducts: Promise<number> = importLayouts(new Uint8Array()).then(({ summary }) => summary.ducts);
     export const grid: object = schema.properties.grid;
     export const scatter: number | null = computeNetwork('').links[0].path_gain_sd_db;
     export const receivers: string[] = [...computeSweep<ComputedLink>('')].map((row) => row.receiver);
     // @ts-expect-error There is no such view.
     export const svg: string = drawNetwork(computeNetwork(''), { view: 'side' });
     // @ts-expect-error A metric may be null.
     export const spread: number = computeChannel({ distance: 1 }).result.rms_delay_spread_ns;`,
  );
  const tsc = packagePath('node_modules', 'typescript', 'bin', 'tsc');
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--resolveJsonModule'];
  expect(execFileSync(process.execPath, [tsc, ...flags, 'typed.ts'], { cwd: folder, encoding: 'utf8' })).toBe(
    '',
  );
});
