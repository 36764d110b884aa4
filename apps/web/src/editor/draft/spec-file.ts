import { decodeText } from '#input';
import { isPointListFile, specFromFile } from '#sweep';
import { STARTING_OPTIONS } from './physics.js';
import { type Spec, writeSpec } from './spec-text.js';

/** A spec as it was written, even one with a mistake to mend; a list of points as a new spec named after it. */
export function textOfFile(bytes: Uint8Array, fileName: string): string {
  const text = decodeText(bytes);
  const isYamlSpec = !/\.[ct]sv$/i.test(fileName) && /^(name|grid|points|layout) *:/im.test(text);
  if (isYamlSpec) return text;
  const spec = (specFromFile(bytes, fileName) ?? {}) as Spec;
  return writeSpec(isPointListFile(bytes, fileName) ? { ...spec, options: STARTING_OPTIONS } : spec);
}
