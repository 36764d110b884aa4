export { parseDocument } from '#input';
export { resolveSpec } from '#sweep';
