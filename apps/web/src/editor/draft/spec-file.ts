import { decodeText, isWorkbook } from '#input';
import { readSpecFile } from '#sweep';
import { STARTING_OPTIONS } from './physics.js';
import { type Spec, writeSpec } from './spec-text.js';

/** A spec as it was written, even one with a mistake to mend; a list of points as a new spec named after it. */
export async function textOfFile(bytes: Uint8Array, fileName: string): Promise<string> {
  const text = isWorkbook(bytes) ? '' : decodeText(bytes);
  const isYamlSpec = !/\.[ct]sv$/i.test(fileName) && /^(name|grid|points|layout) *:/im.test(text);
  if (isYamlSpec) return text;
  const { spec, isPointList } = await readSpecFile(bytes, fileName);
  return writeSpec({ ...(spec as Spec), ...(isPointList && { options: STARTING_OPTIONS }) });
}
