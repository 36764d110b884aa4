// Where `import` puts its specs.
import { mkdir, readFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { type ImportedSpec, importedSpecYaml, type ImportedSystem } from '#client';
import { LimitError, parseDocument } from '#input';
import { fileNameFor, UserError } from '#runtime';
import { fileError, statOf } from '../files.js';
import { isSameFile, Output, STANDARD_OUTPUT } from './output.js';

export interface NumberedSystem {
  /** From 1, in the model's whole list. */
  number: number;
  system: ImportedSystem;
  spec: ImportedSpec;
}

interface SpecFile {
  path: string;
  format: 'yaml' | 'json';
  text: string;
}

/** Short enough for any file system, in any script. */
const MOST_NAME_CHARACTERS = 50;

export const folderFor = (modelPath: string): string =>
  modelPath === '-' ? 'ducts' : `${parse(modelPath).name}-ducts`;

export const isOneFile = (out: string): boolean =>
  out === STANDARD_OUTPUT || (/\.(ya?ml|json)$/i.test(out) && !statOf(out)?.isDirectory());

/** Finds what it can before the model is read, which may take a minute. */
export async function checkDestination(out: string, modelPath: string): Promise<void> {
  if (isSameFile(out, modelPath)) throw new UserError(`${out} is the model itself. Give --out another name.`);
  if (isOneFile(out)) await Output.open(out);
  else if (out === '' || statOf(out)?.isDirectory() === false)
    throw new UserError(`"${out}" is not a folder. Give --out a folder, or a name that ends in .yaml.`);
}

function isReadable(yaml: string): boolean {
  try {
    parseDocument(yaml);
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

function fileOf({ number, system, spec }: NumberedSystem, out: string): SpecFile {
  const yaml = importedSpecYaml(spec, system.notices);
  // A very large system is past the reader's limit on YAML, but not on JSON.
  const format = (isOneFile(out) && /\.json$/i.test(out)) || !isReadable(yaml) ? 'json' : 'yaml';
  const text = format === 'yaml' ? yaml : `${JSON.stringify(spec)}\n`;
  // The number keeps apart names that differ only in case or punctuation, and avoids Windows' CON and AUX.
  const name = `${number} ${[...system.name].slice(0, MOST_NAME_CHARACTERS).join('')}`;
  return { path: isOneFile(out) ? out : join(out, fileNameFor(name, format)), format, text };
}

async function wouldLoseText({ path, text }: SpecFile): Promise<boolean> {
  if (path === STANDARD_OUTPUT || !statOf(path)?.isFile()) return false;
  const present = await readFile(path, 'utf8').catch(() => undefined);
  return present !== text && present !== '';
}

/** Gives the paths. If one file is in the way, none is written. */
export async function saveSpecs(systems: NumberedSystem[], out: string, force: boolean): Promise<string[]> {
  const files = systems.map((system) => fileOf(system, out));
  for (const file of force ? [] : files) {
    if (await wouldLoseText(file))
      throw new UserError(
        `${file.path} is there already and differs, so nothing was written. Give --out another name, or --force to replace it.`,
      );
  }
  if (!isOneFile(out))
    await mkdir(out, { recursive: true }).catch((error: unknown) => {
      throw fileError('write', out, error);
    });
  for (const { path, format, text } of files) await (await Output.open(path)).write([text], format);
  return files.map(({ path }) => path);
}
