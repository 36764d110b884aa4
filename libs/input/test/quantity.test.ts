import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDecimals, InputError, parseInteger, parseQuantity } from '#input';

const seeded = { seed: 7, numRuns: 500 };

describe('parseQuantity', () => {
  it.each([
    ...[
      '12in',
      '12 in',
      '12 inches',
      '12 IN',
      '12"',
      '12”',
      "12''",
      '12″',
      '12\u00a0in',
      '1 ft',
      "1'",
      '304.8 mm',
      '30,48 cm',
      '１２ in',
    ].map((text) => [text, 'length', 0.3048]),
    ...[`5' 6"`, `5'6"`, `5'-6"`, '5′ 6″', '5’–6”', '5 ft 6 in', '5ft6in', '5 FEET 6.0 Inches', '66 in'].map(
      (text) => [text, 'length', 1.6764],
    ),
    ...[
      '7 1/2"',
      '7-1/2"',
      '7 - 1/2 in',
      '7½"',
      '7 ½ in',
      '7-½″',
      '7 1⁄2"',
      '7¹⁄₂"',
      '7 4/8"',
      `0' - 7 1/2"`,
    ].map((text) => [text, 'length', 0.1905]),
    ...[`12' - 6 1/2"`, `12'-6-1/2"`, `12'6½"`, '12′ 6½″', '12 ft 6 1/2 in'].map((text) => [
      text,
      'length',
      3.8227,
    ]),
    [`1' - 1/2"`, 'length', 0.3175],
    [`1' - 0 3/256"`, 'length', 0.30509765625],
    ['3/4 in', 'length', 0.01905],
    ['⅓ yd', 'length', 0.3048],
    ['2½', 'length', 2.5],
    ['1 ft 11,5 in', 'length', 0.5969],
    ['40 ft', 'length', 12.192],
    ['40 feet', 'length', 12.192],
    ['305 mm', 'length', 0.305],
    ['30,5 cm', 'length', 0.305],
    ['0,305', 'length', 0.305],
    ['1.500 m', 'length', 1.5],
    ['1 500 m', 'length', 1500],
    ['1,500.5 m', 'length', 1500.5],
    ['1.500,5 m', 'length', 1500.5],
    ['2450 MHz', 'frequency', 2.45e9],
    ['2.45ghz', 'frequency', 2.45e9],
    ...['1e6', '1E+06', '10⁶ S/m', '10^6', '1 × 10^6', '1,000,000', '1 000 000', '1_000_000', '1 MS/m'].map(
      (text) => [text, 'conductivity', 1e6],
    ),
    ['50 Ω', 'impedance', 50],
    ['50 \u2126', 'impedance', 50],
    ['50 Ohms', 'impedance', 50],
    ['100 mW', 'power', 20],
    ['1 W', 'power', 30],
    ['20', 'power', 20],
    ['0.5', 'number', 0.5],
    ['.5', 'number', 0.5],
    ['−0.9', 'number', -0.9],
    ['–0,9', 'number', -0.9],
    ['-0', 'number', 0],
    [-0, 'number', 0],
  ])('reads %s as a %s', (text, kind, value) => expect(parseQuantity(text, kind)).toBe(value));

  it.each([
    ['1,500 m', /ambiguous. Write "1500 m" or "1.5 m"/],
    ['100 200', /ambiguous. Write "100200" or "100, 200"/],
    ['1, 2, 3', /give a list/],
    ['1-10 m', /or a range/],
    ['1.2.3', /Expected a number/],
    [`5' 6`, /Expected a number/],
    [`5' 13"`, /Expected a number/],
    ['5 ft 6 cm', /Expected a number/],
    ['5 ft - 6 in', /or a range/],
    ['-5 ft 6 in', /Expected a number/],
    ['1/2/3 in', /Expected a number/],
    ['11/2"', /not a plain fraction/],
    ['10/20 m', /not a plain fraction/],
    ['1/0 in', /not a plain fraction/],
    [`5' 12 1/2"`, /Expected a number/],
    ['7.5½ in', /Expected a number/],
    ['0x10', /Expected a number/],
    ['12 GHz', /not a unit of length. Use m, mm/],
    ['12 inchs', /Did you mean "inch/],
    ['1e999', /too large/],
    ['', /Expected a number/],
    [NaN, /Expected a number/],
    [Infinity, /Expected a number/],
    [true, /Expected a number/],
    [null, /an empty value/],
  ])('refuses %j', (text, message) => expect(() => parseQuantity(text, 'length')).toThrow(message));

  it('does not take millisiemens for megasiemens, nor the logarithm of no power', () => {
    expect(() => parseQuantity('5 mS/m', 'conductivity')).toThrow(/millisiemens/);
    expect(() => parseQuantity('0 W', 'power')).toThrow(/above 0/);
  });

  it("lets a table's decimal mark settle 1,500 and unsettle 1.500", () => {
    expect(parseQuantity('1,500', 'length', { decimalMark: ',' })).toBe(1.5);
    expect(() => parseQuantity('1.500', 'length', { decimalMark: ',' })).toThrow(/ambiguous/);
    expect(parseQuantity('0.500', 'length', { decimalMark: 'unclear' })).toBe(0.5);
  });

  it('reads back any double', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) =>
        Object.is(parseQuantity(String(value), 'number'), value + 0),
      ),
      seeded,
    );
  });

  it('gives one double for one length, whatever its unit, mark, case and spacing', () => {
    const typing = fc.record({
      mark: fc.constantFrom('.', ','),
      space: fc.constantFrom('', ' ', '\u00a0', '\u202f'),
      upper: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 99_999 }), typing, (tenths, { mark, space, upper }) => {
        const forms = [
          [(tenths / 10).toFixed(1), 'in'],
          [((tenths * 254) / 100).toFixed(2), 'mm'],
          [((tenths * 254) / 1e5).toFixed(5), 'metres'],
        ];
        for (const [number, unit] of forms) {
          expect(
            parseQuantity(number.replace('.', mark) + space + (upper ? unit.toUpperCase() : unit), 'length'),
          ).toBe(Number(`${tenths * 254}e-5`));
        }
      }),
      seeded,
    );
  });

  it('gives a finite number or an InputError for any text, and agrees with Number where that reads it', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'0011259.,- e+m\'"^×⁶'), maxLength: 9 }), (text) => {
        let value;
        try {
          value = parseQuantity(text, 'length');
        } catch (error) {
          return error instanceof InputError;
        }
        return Number.isFinite(value) && (Number.isNaN(Number(text)) || value === Number(text));
      }),
      { ...seeded, numRuns: 5000 },
    );
  });
});

it('parseInteger takes whole numbers as they are typed, and nothing else', () => {
  expect([1000, '1000', '1e3', '1,000', '1 000'].map((text) => parseInteger(text, 1, 1000))).toEqual(
    Array(5).fill(1000),
  );
  for (const text of [1.5, '1,5', '10 m', 0, 1001, true, ''])
    expect(() => parseInteger(text, 1, 1000)).toThrow(/whole number from 1 to 1000/);
});

it('addDecimals adds as on paper', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer(), (a, b) => addDecimals(a / 1000, b / 1000) === (a + b) / 1000),
    seeded,
  );
});
