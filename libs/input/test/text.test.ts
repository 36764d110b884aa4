import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvCell, decodeText, InputError, nearestName, readText, Vocabulary } from '#input';

const seeded = { seed: 7, numRuns: 300 };
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

describe('decodeText', () => {
  const text = 'name: Café – 12″\ngrid: {}\n';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16LE with none', Buffer.from(text, 'utf16le')],
    ['UTF-16BE with a mark', utf16be(`\ufeff${text}`)],
    ['UTF-16BE with none', utf16be(text)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['a DOS end mark', Buffer.from(`${text}\u001a`)],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it('reads Windows-1252, with the range that Latin-1 lacks', () => {
    expect(decodeText(Buffer.from('Caf\xe9 2.4\x962.5 \x80 \x84Ma\xdf\x93 \xb1', 'latin1'))).toBe(
      'Café 2.4–2.5 € „Maß“ ±',
    );
  });

  it.each([
    ['a workbook', Buffer.from('PK\x03\x04rest'), /Save the sheet as CSV/],
    ['binary data', Buffer.from('some text\0 and more text'), /binary/],
    ['UTF-16 that is cut short', Buffer.from(`\ufeff${text}`, 'utf16le').subarray(0, -1), /cut short/],
    [
      'UTF-8 with a stray byte',
      Buffer.concat([Buffer.from('é\nab'), Buffer.of(0xe9)]),
      /line 2, column 3.*not UTF-8/,
    ],
    ['Windows-1251', Buffer.from('a\n\xd1\xf2\xee\xff\xea', 'latin1'), /line 2.*Save the file as UTF-8/],
  ])('refuses %s', (_, bytes, message) => expect(() => decodeText(bytes)).toThrow(message));

  it('gives back any text, in each Unicode encoding', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (body) => {
        const original = `name: ${body}`;
        for (const bytes of [
          Buffer.from(original),
          Buffer.from(`\ufeff${original}`, 'utf16le'),
          utf16be(`\ufeff${original}`),
        ]) {
          expect(decodeText(bytes)).toBe(original);
        }
      }),
      seeded,
    );
  });

  it('gives storable text or an InputError for any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 24 }), (bytes) => {
        let decoded;
        try {
          decoded = decodeText(bytes);
        } catch (error) {
          return error instanceof InputError;
        }
        return !/[\0\r]|\p{Cs}/u.test(decoded);
      }),
      seeded,
    );
  });
});

describe('readText', () => {
  it('keeps markup and formulas as they are', () =>
    expect(readText(' =1+1 <b>😀</b> ', 50)).toBe('=1+1 <b>😀</b>'));

  it.each(['a\0b', 'a\ud800', '\u001b[31m'])('refuses %j', (text) =>
    expect(() => readText(text, 50)).toThrow(/control character/),
  );
});

describe('names', () => {
  const keys = ['distance', 'diameter', 'gamma', 'band', 'probe_length', 'probe_diameter'];

  it.each([
    ['diamter', 'diameter'],
    ['DISTNACE', 'distance'],
    ['bnad', 'band'],
    ['dia', 'diameter'],
    ['probeLenght', 'probe_length'],
    ['temperature', undefined],
    ['x', undefined],
  ])('finds the nearest to %s', (typed, nearest) => expect(nearestName(typed, keys)).toBe(nearest));

  it('matches in any case and with any separator, and knows no inherited names', () => {
    const vocabulary = new Vocabulary('key', keys, { Γ: 'gamma' });
    expect(
      ['Probe Length', 'PROBE-LENGTH', 'probeLength', 'γ', 'constructor'].map((key) => vocabulary.find(key)),
    ).toEqual(['probe_length', 'probe_length', 'probe_length', 'gamma', undefined]);
  });
});

describe('csvCell', () => {
  it.each([
    [-0.3, '-0.3'],
    [null, ''],
    ['riser', 'riser'],
    ['=SUM(A1)', "'=SUM(A1)"],
    ['+1', "'+1"],
    ['-1', "'-1"],
    ['@x', "'@x"],
    ['\tx', `"'\tx"`],
    ['\rx', `"'\rx"`],
    ['TE6,1', '"TE6,1"'],
    ['a;=1', '"a;=1"'],
    ['12"', '"12"""'],
  ])('writes %j', (value, cell) => expect(csvCell(value)).toBe(cell));
});
