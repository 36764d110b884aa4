export { parseDocument } from '#input';
export { resolveWithNotices } from '#sweep';
