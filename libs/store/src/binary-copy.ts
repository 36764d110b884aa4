// The marks of PostgreSQL's binary COPY format.

/** Signature, flags and an empty header extension. */
export const HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
export const NULL_LENGTH = -1;
export const TRAILER = -1;
