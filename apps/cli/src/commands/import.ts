import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { adviceOn, type IfcImport, needsOf, noticesWithout, shortNotice } from '#client';
import { countOf, foldName, IFC_TOO_LARGE, InputError, LimitError, MOST_IFC_BYTES, quote } from '#input';
import { UserError } from '#runtime';
import { inFile, readInput, statOf } from '../files.js';
import { Lifetime } from '../host/lifetime.js';
import { examples } from '../terminal/help.js';
import { ProgressBar } from '../terminal/progress.js';
import { formatTable } from '../terminal/table.js';
import { print, printable, printJson, printNotices, shellWord } from '../terminal/text.js';
import { checkDestination, folderFor, isOneFile, type NumberedSystem, saveSpecs } from './import-outputs.js';
import { STANDARD_OUTPUT } from './output.js';
import type { JsonOption } from './sweep-command.js';

interface ImportOptions extends JsonOption {
  out?: string;
  system?: string;
  transmitter?: string;
  force?: boolean;
}

/** More would scroll out of sight. */
const MOST_NOTICES_SHOWN = 20;

async function readModel(
  path: string,
  transmitter: string | undefined,
  signal: AbortSignal,
): Promise<IfcImport> {
  const bar = new ProgressBar();
  try {
    if ((statOf(path)?.size ?? 0) > MOST_IFC_BYTES) throw new LimitError(IFC_TOO_LARGE);
    const file = await readInput(path);
    // The thread takes the whole buffer, which a small file may share with others.
    const bytes = file.length === file.buffer.byteLength ? file : new Uint8Array(file);
    const { importInThread } = await import('#ifc');
    const json = await importInThread(bytes as Uint8Array<ArrayBuffer>, {
      filename: path === '-' ? undefined : basename(path),
      transmitter,
      signal,
      onProgress: (progress) => bar.showImport(progress),
    });
    return JSON.parse(json) as IfcImport;
  } catch (error) {
    if (error instanceof InputError && error.issues[0].field === 'transmitter')
      throw new UserError(`--transmitter: ${error.issues[0].message}`);
    throw inFile(path === '-' ? 'Standard input' : path, error);
  } finally {
    bar.clear();
  }
}

function tableOf(systems: NumberedSystem[], files: string[] = []): string {
  const counts = ['ducts', 'duct_length_m', 'fittings', 'terminals'] as const;
  return formatTable(
    ['#', 'system', ...counts, ...(files.length > 0 ? ['file'] : [])],
    systems.map(({ number, system }, index) => [
      number,
      system.name,
      ...counts.map((name) => system[name]),
      files[index],
    ]),
  );
}

function pick(systems: NumberedSystem[], asked: string): NumberedSystem {
  const matches = [
    systems.filter(({ number }) => String(number) === asked.trim()),
    systems.filter(({ system }) => system.name === asked),
    systems.filter(({ system }) => foldName(system.name) === foldName(asked)),
  ].find((found) => found.length > 0);
  if (matches?.length === 1) return matches[0];
  const cause = matches ? `Several systems are named ${quote(asked)}` : `There is no system ${quote(asked)}`;
  throw new UserError(`${cause}. Give --system one of these numbers:\n${tableOf(matches ?? systems)}`);
}

/** The import as if the model had one system. Notices about the whole model stay. */
function narrowed(imported: IfcImport, { spec, system }: NumberedSystem): IfcImport {
  const { ducts, duct_length_m, fittings, terminals } = system;
  const others = imported.systems.filter((other) => other !== system);
  return {
    layouts: [spec],
    systems: [system],
    notices: noticesWithout(imported, others),
    summary: { ducts, duct_length_m, fittings, terminals },
  };
}

/** A log gets every id. A terminal gets what can be read, and always what was left out of the whole model. */
function noticesToShow(imported: IfcImport): string[] {
  const { notices, systems } = imported;
  if (!process.stderr.isTTY) return notices;
  if (notices.length <= MOST_NOTICES_SHOWN || systems.length === 1) return notices.map(shortNotice);
  const general = noticesWithout(imported, systems);
  return [
    ...general.map(shortNotice),
    `The systems have ${countOf(notices.length - general.length, 'notice')} of their own. Each spec starts with its own, and --json gives them all.`,
  ];
}

/** For the first system that can run, or else the longest. It can be pasted into a shell. */
function nextSteps(systems: NumberedSystem[], files: string[]): string {
  const needs = systems.map(({ spec }) => needsOf(spec));
  const index = Math.max(
    0,
    needs.findIndex(({ transmitter, receiver }) => !transmitter && !receiver),
  );
  const file = printable(shellWord(files[index]));
  const advice = adviceOn(systems[index].spec);
  if (needs[index].transmitter) advice.splice(1, 0, 'To import again over these files, add --force.');
  const steps = [`ductsweep draw ${file}`, ...advice.map((line) => `# ${line}`), `ductsweep run ${file}`];
  return ['Next:', ...steps].join('\n  ');
}

/** In "import --transmitter model.ifc", the flag has taken the file for its value. */
function withModelPath(path: string | undefined, options: ImportOptions): [string, ImportOptions] {
  const { transmitter } = options;
  if (path !== undefined) return [path, options];
  if (transmitter === undefined || transmitter === 'main')
    throw new UserError('Name the IFC file, as in "ductsweep import building.ifc".');
  return [transmitter, { ...options, transmitter: 'main' }];
}

async function importModel(path: string, options: ImportOptions, signal: AbortSignal): Promise<void> {
  const { json, force = false, out = json ? undefined : folderFor(path) } = options;
  if (json && out === STANDARD_OUTPUT)
    throw new UserError('--json and "--out -" both write to standard output. Keep one.');
  if (out !== undefined) await checkDestination(out, path);

  let imported = await readModel(path, options.transmitter, signal);
  let systems = imported.systems.map((system, index) => ({
    number: index + 1,
    system,
    spec: imported.layouts[index],
  }));
  if (options.system !== undefined) {
    systems = [pick(systems, options.system)];
    imported = narrowed(imported, systems[0]);
  }
  if (out !== undefined && isOneFile(out) && systems.length > 1) {
    throw new UserError(
      `The model has ${countOf(systems.length, 'system')}, and a file holds one. Give --out a folder, or --system one of these numbers:\n${tableOf(systems)}`,
    );
  }

  const files = out === undefined ? [] : await saveSpecs(systems, out, force);
  printNotices(noticesToShow(imported));
  if (json) await printJson({ ...imported, ...(out !== undefined && { files }) });
  else if (out !== STANDARD_OUTPUT && files.length > 0)
    await print(`${tableOf(systems, files)}\n\n${nextSteps(systems, files)}`);
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description("write a layout for each duct system in a building's IFC model")
    .usage('[options] <file>')
    .argument('[file]', '.ifc or .ifczip, of up to 200 MB, or - for standard input')
    .option(
      '-o, --out <path>',
      'a folder; for one system also a .yaml or .json file, or - (default: MODEL-ducts)',
    )
    .option('--system <name>', 'only this system, by its name or its number in the table')
    .addOption(
      new Option(
        '--transmitter [duct]',
        'put one in each main duct, or in the duct with this GlobalId or tag',
      ).preset('main'),
    )
    .option('--force', 'replace files that are there already')
    .option('--json', 'print JSON, and write files only with --out')
    .addHelpText(
      'after',
      examples(
        'import building.ifc',
        'import building.ifc --system 2 --transmitter --out supply.yaml',
        'import building.ifc --json',
      ),
    )
    .action((path: string | undefined, options: ImportOptions) =>
      Lifetime.of((lifetime) =>
        lifetime.unlessInterrupted(importModel(...withModelPath(path, options), lifetime.signal)),
      ),
    );
}
