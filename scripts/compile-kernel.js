// Compiles a project's assembly/ into a TypeScript module that holds the WebAssembly as text, so that the library
// reads no file. It takes the project's folder, and the module's folder within that.
import { Buffer } from 'node:buffer';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';

const [project, output] = process.argv.slice(2);
const flags = '--outFile kernel.wasm -O3 --noAssert --runtime stub --enable simd --debug'.split(' ');

let binary;
const { error } = await asc.main(['assembly/index.ts', '--baseDir', project, ...flags], {
  stderr: process.stderr,
  // TypeScript tools cannot parse a decorator on a function, so the source writes it as a tag in the comment.
  readFile(name, folder) {
    try {
      return readFileSync(resolve(folder, name), 'utf8').replaceAll(/@inline\s*\*\//g, '*/ @inline');
    } catch {
      return null;
    }
  },
  writeFile(_, contents) {
    binary = contents;
  },
});
if (error) throw error;

const folder = resolve(project, output);
mkdirSync(folder, { recursive: true });
writeFileSync(
  resolve(folder, 'kernel.ts'),
  `export const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
