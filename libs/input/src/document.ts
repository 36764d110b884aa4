import { DEFAULT_DOCUMENT_LIMITS, type DocumentLimits, type PathListener } from './document-checks.js';
import { InputError } from './errors.js';
import { JsonSyntaxError, parseJson } from './json.js';
import { decodeText, normalizeText, ODD_SPACES } from './text.js';
import { parseYaml } from './yaml.js';

export function documentText(source: Uint8Array | string): string {
  // Text pasted from a web page is often indented with no-break spaces.
  return (typeof source === 'string' ? normalizeText(source) : decodeText(source)).replace(ODD_SPACES, ' ');
}

/** The value of a YAML or JSON document; null if it is empty. */
export function parseDocument(source: Uint8Array | string, limits: Partial<DocumentLimits> = {}): unknown {
  return parseText(documentText(source), limits);
}

export function parseText(text: string, limits: Partial<DocumentLimits>, onPath?: PathListener): unknown {
  const bounds = { ...DEFAULT_DOCUMENT_LIMITS, ...limits };
  if (!/^\s*[[{]/.test(text)) return parseYaml(text, bounds, onPath);
  try {
    return parseJson(text, bounds, onPath);
  } catch (jsonError) {
    if (!(jsonError instanceof JsonSyntaxError)) throw jsonError;
    // YAML's flow style starts the same way, and also forgives JSON a trailing comma.
    try {
      return parseYaml(text, bounds, onPath);
    } catch (yamlError) {
      const isMeantAsJson = /^[\s[]*\{\s*"/.test(text);
      throw isMeantAsJson && yamlError instanceof InputError && !yamlError.issues[0].field
        ? jsonError
        : yamlError;
    }
  }
}
