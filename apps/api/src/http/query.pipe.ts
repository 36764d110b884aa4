import { type ArgumentMetadata, NotFoundException, type PipeTransform } from '@nestjs/common';
import { z } from 'zod';
import { InputError, IssueList, parseInteger, readKeys, Vocabulary } from '#input';

/**
 * Checks `@Query({ schema })` against a zod object. Keys match in any letter case, and an unknown one
 * is an error with the nearest key, unless the object is loose: then it is passed on.
 */
export class QueryPipe implements PipeTransform {
  transform(value: unknown, { type, schema }: ArgumentMetadata): unknown {
    if (type === 'param' && String(value).includes('\0'))
      throw new NotFoundException('An id holds no NUL character.');
    if (!(schema instanceof z.ZodObject)) return value;

    const keys = new Vocabulary('query parameter', Object.keys(schema.shape));
    const entries = Object.entries(value as Record<string, unknown>);
    const passedOn = schema.def.catchall ? entries.filter(([key]) => !keys.find(key)) : [];
    const issues = new IssueList();
    const known = readKeys(
      Object.fromEntries(entries.filter((entry) => !passedOn.includes(entry))),
      keys,
      issues,
    );
    for (const [key, text] of entries)
      if (String(text).includes('\0')) issues.add(key, 'It holds a NUL character. Remove it.');
    issues.throwIfAny();

    const parsed = schema.safeParse(Object.fromEntries([...known, ...passedOn]), {
      error: describeCommonSlips,
    });
    if (parsed.success) return parsed.data;
    throw new InputError(
      parsed.error.issues.map(({ path, message }) => ({ field: path.join('.'), message })),
    );
  }
}

function describeCommonSlips({ code, input }: z.core.$ZodRawIssue): string | undefined {
  if (input === undefined) return 'It is required.';
  return code === 'invalid_type' && Array.isArray(input)
    ? 'It is given more than once. Keep one.'
    : undefined;
}

/** Lets one of the project's readers run in front of a schema, which still describes the parameter in OpenAPI. */
export function readWith<Schema extends z.ZodType>(
  read: (text: string) => unknown,
  schema: Schema,
): z.ZodType<z.output<Schema>> {
  return z.preprocess((text, context) => {
    try {
      return typeof text === 'string' ? read(text) : text;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: 'custom', message: error.message });
      return z.NEVER;
    }
  }, schema);
}

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  return readWith((text) => parseInteger(text, min, max), z.int().min(min).max(max));
}

export function oneOf<const Name extends string>(noun: string, names: readonly Name[]): z.ZodType<Name> {
  const vocabulary = new Vocabulary(noun, names);
  return readWith((text) => vocabulary.read(text), z.enum(names)) as z.ZodType<Name>;
}

/** `true` or `false`. It is false unless given. */
export function flag(): z.ZodType<boolean> {
  return oneOf('choice', ['true', 'false'])
    .default('false')
    .transform((choice) => choice === 'true');
}
