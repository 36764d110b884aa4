import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { InputError, LimitError, parseDocument } from '#input';

const seeded = { seed: 7, numRuns: 300 };

function errorOf(source, limits = {}) {
  try {
    parseDocument(source, limits);
  } catch (error) {
    return error;
  }
  throw new Error('The document was accepted');
}

describe('parseDocument', () => {
  it.each([
    ['JSON', '{"grid": {"distance": [1, 2]}}'],
    ['JSON with a trailing comma', '{"grid": {"distance": [1, 2,],}}'],
    ['flow YAML', '{ grid: { distance: [1,2] } }'],
    ['block YAML', '---\ngrid:\r\n  distance:\r\n  - 1\r\n  - 2\r\n...\r\n'],
    ['an indent of no-break spaces', 'grid:\n\u00a0\u00a0distance:\u00a0[1, 2]'],
    ['a Markdown fence', '```yaml\ngrid: { distance: [1, 2] }\n```\n'],
    ['a merge key', 'grid: { <<: { distance: 5 }, distance: [1, 2] }'],
  ])('reads %s', (_, text) => expect(parseDocument(text)).toEqual({ grid: { distance: [1, 2] } }));

  it('reads aliases, and an empty document', () => {
    expect(parseDocument('a: &ends [1, 2]\nb: *ends')).toEqual({ a: [1, 2], b: [1, 2] });
    expect(parseDocument('# nothing\n')).toBeNull();
  });

  it('keeps names and labels as they were typed', () => {
    expect(parseDocument('name: 1.10\nlabel: 007\ncount: 007')).toEqual({
      name: '1.10',
      label: '007',
      count: 7,
    });
  });

  it('keeps __proto__ as an ordinary key', () => {
    for (const text of ['__proto__: { a: 1 }', '{"__proto__": {"a": 1}}'])
      expect(Object.keys(parseDocument(text) as object)).toEqual(['__proto__']);
  });

  it.each([
    ['{\n "a": [1, 2}\n}', 2, 12, /not valid JSON/],
    ['{"a": 1', 1, 8, /the end of the text/],
    ['// note\n{"a": 1,\n"b": {\n}\n}', 1, 1, /no comments/],
    ['grid:\n\tdistance: 1', 2, 1, /not tabs/],
    ['a: 1\nb: [1, 2\nc: 3', 3, 1, /not valid YAML/],
    ['a: 1\n---\nb: 2', 2, 1, /second document/],
    ['a: "\\0"', 1, 4, /control character/],
    ['{"a": ["\\ud800"]}', 1, 8, /control character/],
    ['a: *b', 1, 4, /no complete anchor/],
    ['a: &b [*b]', 1, 8, /no complete anchor/],
    ['a: !!binary aGk=', 1, 13, /tag/],
  ])('places the error in %j', (text, line, column, message) => {
    expect(errorOf(text).issues).toMatchObject([{ line, column, message: expect.stringMatching(message) }]);
  });

  it.each(['grid:\n  gamma: 0\n  gamma: 1', '{"grid":\n{"gamma": 0,\n  "g\\u0061mma": 1}}'])(
    'names both places of a repeated key in %j',
    (text) => {
      expect(errorOf(text).issues).toMatchObject([
        { field: 'grid.gamma', line: 3, column: 3, message: expect.stringMatching(/twice, first on line 2/) },
      ]);
    },
  );
});

describe('commas in flow YAML', () => {
  it.each([
    '[30,5 cm]',
    '[30,5 cm, 45,7 cm]',
    '[1,5, 2,5]',
    '[1,5,\n  2,5]',
    '[-0,9]',
    '[1,000]',
    '[1,500 m]',
    '[2,4-2,5 GHz]',
  ])('refuses %j', (list) => {
    expect(errorOf(`a: ${list}`).issues).toMatchObject([
      { field: 'a', line: 1, message: expect.stringMatching(/ambiguous in a list/) },
    ]);
  });

  it.each([
    ['[1,2,3]', [1, 2, 3]],
    ['[1,2,3,\n  4,5,6]', [1, 2, 3, 4, 5, 6]],
    ['[0.5,1, 2]', [0.5, 1, 2]],
    ['[6in,12in]', ['6in', '12in']],
    ['[ism-915,2400-2500 MHz]', ['ism-915', '2400-2500 MHz']],
    ['["30,5 cm"]', ['30,5 cm']],
    ['{ from: -0,9, to: 30,5 cm, count: 3 }', { from: '-0,9', to: '30,5 cm', count: 3 }],
  ])('reads %j', (text, value) => expect(parseDocument(`a: ${text}`)).toEqual({ a: value }));
});

describe('limits', () => {
  const bomb = `a: &a [1, 1]\n${Array.from({ length: 20 }, (_, level) => `a${level}: &a [*a, *a, *a]`).join('\n')}`;

  it.each([
    ['deep JSON', '['.repeat(1e5), {}, /nested/],
    ['deep flow YAML', `a: ${'{a: '.repeat(1e5)}`, {}, /nested/],
    ['deep block YAML', '- '.repeat(1e5), {}, /nested/],
    ['depth through an alias', 'a: &a [[1]]\nb: [*a]', { maxDepth: 3 }, /nested/],
    ['aliases of aliases', bomb, {}, /aliases/],
    ['many JSON values', '[1, 2, 3, 4, 5, 6, 7]', { maxValues: 6 }, /too many values/],
    ['long YAML', 'a: [1, 2, 3, 4, 5, 6, 7]', { maxYamlTokens: 20 }, /as CSV, or the spec as JSON/],
    ['a long quoted YAML text', `a: "${'x'.repeat(3e6)}"`, {}, /too long/],
  ])('stops at %s', (_, text, limits, message) => {
    expect(errorOf(text, limits)).toBeInstanceOf(LimitError);
    expect(errorOf(text, limits).message).toMatch(message);
  });

  it('allows exactly the stated depth, and never sends JSON down the YAML path', () => {
    expect(parseDocument('a: [[1]]', { maxDepth: 3 })).toEqual(
      parseDocument('{"a": [[1]]}', { maxDepth: 3, maxYamlTokens: 0 }),
    );
  });
});

describe('properties', () => {
  const word = fc.stringMatching(/^[a-zé"\\:,# [\]-]{0,6}$/);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(word, fc.integer(), fc.boolean(), fc.constant(null)),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(word, tie('value'), { maxKeys: 4 }),
    ),
  }));

  it('reads back any value from JSON, and from block and flow YAML', () => {
    fc.assert(
      fc.property(value, (original) => {
        const document = { a: original };
        for (const text of [
          JSON.stringify(document, null, '\t'),
          stringify(document),
          stringify(document, { collectionStyle: 'flow' }),
        ]) {
          expect(parseDocument(text)).toEqual(document);
        }
      }),
      seeded,
    );
  });

  it('throws nothing but an InputError on a damaged document', () => {
    fc.assert(
      fc.property(
        value,
        fc.boolean(),
        fc.nat(),
        fc.string({ unit: fc.constantFrom(...'{}[],:"\\\n\t&*!|?-1 '), maxLength: 3 }),
        (original, asJson, place, damage) => {
          const text = asJson ? JSON.stringify([original]) : stringify({ a: original });
          const cut = place % text.length;
          try {
            return parseDocument(text.slice(0, cut) + damage + text.slice(cut + 1)) !== undefined;
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        },
      ),
      { ...seeded, numRuns: 2000 },
    );
  });
});
