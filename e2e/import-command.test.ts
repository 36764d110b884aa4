import { existsSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { MOST_IFC_BYTES, parseDocument } from '#input';
import { computeSweep } from '#sdk';
import { saveSpecs } from '../apps/cli/src/commands/import-outputs.js';
import { start } from './support/command.js';
import { Building, globalIdOf, round, writeIfc } from './support/ifc/index.js';
import { BAD_MODELS, MODEL, SYSTEMS } from './support/ifc-models.js';
import { scratchFolder } from './support/local-server.js';

const FILES = ['1-Supply-1.yaml', '2-b-Extract.yaml'];
const AS_TERMINAL = { NODE_OPTIONS: '--import=data:text/javascript,process.stderr.isTTY=true' };
let folder: string;

const read = (...path) => readFileSync(join(folder, ...path), 'utf8');

async function command(args: string[], stdin?: Uint8Array, env = {}) {
  const running = start(args, { DUCTSWEEP_DATA_DIR: join(folder, 'data'), ...env }, { cwd: folder });
  running.child.stdin?.end(stdin);
  return { code: await running.exited, stdout: running.stdout, stderr: running.stderr };
}
const importing = (...flags) => command(['import', 'my plant.ifc', ...flags]);

beforeEach(() => {
  folder = scratchFolder();
  writeFileSync(join(folder, 'my plant.ifc'), MODEL);
});
afterEach(() => rmSync(folder, { recursive: true }));

it('writes a spec for each system with no server, and names a next step that works', async () => {
  const { code, stdout, stderr } = await importing();
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^# +system +ducts +duct_length_m +fittings +terminals +file\n1 +Supply 1 +2 +9 +0 +1 /,
  );
  expect(stdout).toContain(`Next:\n  ductsweep draw 'my plant-ducts/${FILES[0]}'\n  # Add the step`);
  expect(stderr).toMatch(/^(Notice: .*\n)+$/);
  expect(readdirSync(join(folder, 'my plant-ducts'))).toEqual(FILES);
  expect(read('my plant-ducts', FILES[0])).toMatch(
    /^# .*transmitter.*\n# .*unknown.*\n# Notices[^]*\nname: /,
  );
  expect(existsSync(join(folder, 'data'))).toBe(false);

  expect((await command(['draw', `my plant-ducts/${FILES[0]}`, '--out', 'plan.svg'])).code).toBe(0);
  expect(read('plan.svg')).toMatch(/^<svg/);
});

it('keeps an edited file, and writes none beside it, unless it is forced', async () => {
  await importing('--out', 'specs');
  const fresh = read('specs', FILES[1]);
  expect((await importing('--out', 'specs')).code).toBe(0);

  writeFileSync(join(folder, 'specs', FILES[1]), `${fresh}# mine\n`);
  rmSync(join(folder, 'specs', FILES[0]));
  expect(await importing('--out', 'specs')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  });
  expect(readdirSync(join(folder, 'specs'))).toEqual([FILES[1]]);
  expect(read('specs', FILES[1])).toContain('# mine');

  await importing('--out', 'specs', '--force');
  expect(read('specs', FILES[1])).toBe(fresh);
});

it('writes one system, chosen by number or by name, that runs', async () => {
  const flags = ['--system', '2', '--out', 'one.yaml', '--transmitter'];
  const { stdout, stderr } = await command(['import', ...flags, 'my plant.ifc']);
  expect(stderr).toContain(SYSTEMS[1].name);
  expect(stderr).not.toContain(SYSTEMS[0].name);
  expect(stdout).toMatch(/Next:\n {2}ductsweep draw one.yaml\n {2}ductsweep run one.yaml\n$/);
  expect([...computeSweep(read('one.yaml'))]).toMatchObject([{ status: 'ok' }]);
  const piped = await importing(
    '--system',
    SYSTEMS[1].name.toUpperCase(),
    '--transmitter',
    'main',
    '--out',
    '-',
  );
  expect(piped.stdout).toBe(read('one.yaml'));
});

it('prints JSON from standard input, and writes files only when told where', async () => {
  expect(JSON.parse((await command(['import', '-', '--json'], MODEL)).stdout).systems).toMatchObject(SYSTEMS);
  expect(readdirSync(folder)).toEqual(['my plant.ifc']);
  const { files, layouts } = JSON.parse((await importing('--json', '--system', '1', '-o', 'a.json')).stdout);
  expect(files.map((file) => parseDocument(read(file)))).toEqual(layouts);
});

it.each([
  [['--out', 'all.yaml'], /2 systems.*--system[^]*Supply 1/],
  [['--system', 'kitchen'], /no system "kitchen"[^]*Supply 1/],
  [['--out', 'my plant.ifc', '--force'], /the model itself/],
  [['--out', 'my plant.ifc/a.yaml'], /a part of that path is a file/],
  [['--transmitter', 'nowhere'], /^ductsweep: --transmitter: .*nowhere/],
])('refuses %j', async (flags, cause) => {
  expect(await importing(...flags)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(cause) });
  expect(readdirSync(folder)).toEqual(['my plant.ifc']);
});

it('says what is wrong with a file', async () => {
  const [cause, file] = BAD_MODELS[0];
  writeFileSync(join(folder, 'my plant.ifc'), file);
  expect((await importing()).stderr).toMatch(
    new RegExp(`^ductsweep: my plant.ifc cannot be used:\n.*${cause}.*\n$`),
  );
  truncateSync(join(folder, 'my plant.ifc'), MOST_IFC_BYTES + 1);
  expect((await importing()).stderr).toContain('Export only the ducts');
});

it('shows a terminal progress and few, short notices, and gives a log every id', async () => {
  const building = new Building();
  for (let index = 0; index < 30; index++) {
    building.run(round(0.2), { at: [0, index, 2.8] }).duct(2);
    building.run(round(0.05), { at: [0, index, 0.2], isPipe: true }).duct(2);
  }
  const [model, lastPipe] = [writeIfc(building), globalIdOf(building.parts[59].tag)];
  const log = (await command(['import', '-'], model)).stderr;
  expect(log).toContain(lastPipe);
  expect(log).not.toContain('\r');

  const shown = (await command(['import', '-'], model, AS_TERMINAL)).stderr;
  expect(shown).toMatch(
    /% +measuring[^]*Notice: Pipes .* … .*--json.*\nNotice: The systems have \d+ notices.*\n$/,
  );
  expect(shown).not.toContain(lastPipe);
});

it('sends a model that is given as a spec to the import', async () => {
  expect((await command(['run', 'my plant.ifc'])).stderr).toContain("ductsweep import 'my plant.ifc'");
});

it('writes a system that is too long for YAML as JSON', async () => {
  const run = Array.from({ length: 30_000 }, () => ({ duct: { length: '1 m', label: 'Duct' } }));
  const spec = { name: 'Tower', description: '', layout: { diameter: '200 mm', run } };
  const files = await saveSpecs([{ number: 1, system: { ...SYSTEMS[0], notices: [] }, spec }], folder, false);
  expect(files).toEqual([join(folder, '1-Supply-1.json')]);
  expect(parseDocument(read('1-Supply-1.json'))).toEqual(spec);
});
