import { decodeText } from '#input';
import { specFromFile } from '#sweep';
import { type Spec, writeSpec } from './spec-text.js';

/** A spec as it was written, even one with a mistake to mend; a list of points as a spec named after it. */
export function textOfFile(bytes: Uint8Array, fileName: string): string {
  const text = decodeText(bytes);
  const isYamlSpec = !/\.[ct]sv$/i.test(fileName) && /^(name|grid|points) *:/im.test(text);
  return isYamlSpec ? text : writeSpec((specFromFile(bytes, fileName) ?? {}) as Spec);
}
