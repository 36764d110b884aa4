import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '#input';
import { readMeasurement, writeTouchstone } from '#measurement';
import { asPair, misfit, read, twoRays } from './support.js';

const samples = twoRays();
const rowsOf = (list = samples) => list.map(({ hz, re, im }) => `${hz} 0.5 0 ${re} ${im} 0.7 0 0.5 0`);
const version1 = (rows, options = '# Hz S RI R 50') => `${options}\n${rows.join('\n')}\n`;
const version2 = (keywords, rows = rowsOf()) =>
  `[Version] 2.0\n# Hz S RI\n${keywords}\n[Network Data]\n${rows.join('\n')}\n[End]\n`;
const ORDER = '[Two-Port Data Order] 21_12';

describe('Touchstone', () => {
  it('reads S21 from any version, format, unit, order and layout', () => {
    const layout = fc.record({
      format: fc.constantFrom('RI', 'MA', 'DB'),
      unit: fc.constantFrom(['Hz', 1], ['kHz', 1e3], ['MHZ', 1e6], ['ghz', 1e9]),
      order: fc.constantFrom(null, '21_12', '12_21'),
      gap: fc.constantFrom(' ', '\t', '   ', ', ', '\u00a0'),
      wrap: fc.constantFrom(' ', '\n  '),
      lineEnd: fc.constantFrom('\n', '\r\n', ' ! note, 1 2 3\n', '\n\n! between rows\n'),
      mark: fc.constantFrom('.', ','),
      hasNoise: fc.boolean(),
      encoding: fc.constantFrom('utf8', 'utf16le'),
    });
    fc.assert(
      fc.property(
        layout,
        ({ format, unit: [unit, hertz], order, gap, wrap, lineEnd, mark, hasNoise, encoding }) => {
          const rows = samples.map((sample) => {
            const [s21, s12] = [asPair(sample, format), [0.7, 0]];
            const [second, third] = order === '12_21' ? [s12, s21] : [s21, s12];
            return [
              [sample.hz / hertz, 0.5, 0, ...second],
              [...third, 0.5, 0],
            ]
              .map((cells) => cells.join(gap).replaceAll('.', mark))
              .join(wrap);
          });
          const noise = hasNoise
            ? [...(order ? ['[Noise Data]'] : []), `${2.4e9 / hertz} 0.7 0.64 69 0.38`]
            : [];
          const keywords = order
            ? [
                '[number of ports] 2',
                `[Two-Port Data Order] ${order}`,
                '[Number of Frequencies] 41',
                '[Network Data]',
              ]
            : [];
          const text = [
            '! résumé',
            ...(order ? ['[Version] 2.1'] : []),
            `  # ${format} R 75 ${unit} S`,
            ...keywords,
            ...rows,
            ...noise,
          ].join(lineEnd);
          const measurement = readMeasurement(Buffer.from(text, encoding as BufferEncoding));
          expect(measurement).toMatchObject({
            format: order ? 'touchstone-2' : 'touchstone-1',
            reference_impedance_ohm: 75,
          });
          expect(misfit(measurement, samples)).toBeLessThan(1e-14);
        },
      ),
      { seed: 7, numRuns: 200 },
    );
  });

  it('takes GHz, MA and 50 Ω from a bare #', () => {
    const measurement = read(
      version1(
        samples.map((sample) => [sample.hz / 1e9, 1, 0, ...asPair(sample, 'MA'), 0, 0, 'nan', 0].join(' ')),
        '#',
      ),
    );
    expect(misfit(measurement, samples)).toBeLessThan(1e-14);
    expect(measurement.reference_impedance_ohm).toBe(50);
  });

  it('reads a triangular matrix, a reference on its own line, and an information block', () => {
    const rows = samples.map(({ hz, re, im }) => `${hz} 0.5 0 ${re} ${im} 0.5 0`);
    const measurement = read(
      version2(
        '[Reference]\n60\n25\n[Matrix Format] Lower\n[Begin Information]\n[Any] text\n[End Information]',
        rows,
      ),
    );
    expect([misfit(measurement, samples), measurement.reference_impedance_ohm]).toEqual([0, 60]);
  });

  it.each([
    ['a row cut short', version1(rowsOf()).slice(0, -12), /line 42: The file is cut short/],
    [
      'fewer rows than announced',
      version2(`${ORDER}\n[Number of Frequencies] 50`),
      /cut short: it announces 50 frequencies and holds 41/,
    ],
    ['a last number cut short', version1(rowsOf().map((row) => `${row}.000e+00`)).slice(0, -6), /cut short/],
    ['no rows', '# Hz S RI R 50\n', /cut short/],
    ['one port', version1(samples.map(({ hz }) => `${hz} 0.5 0`).slice(0, 39)), /one-port/],
    ['one port in version 2', version2('[Number of Ports] 1'), /one-port/],
    ['three ports', version1(['1 1 0 1 0 1 0', '1 0 1 0 1 0']), /more than two ports/],
    [
      'four ports',
      version1(['1 1 0 1 0 1 0 1 0', ...Array(3).fill('1 0 1 0 1 0 1 0')]),
      /more than two ports/,
    ],
    [
      'a lost number',
      version1(rowsOf().with(5, '2405000000 0.5 0 0.1 0.7 0 0.5 0')),
      /line 7: This row has 8 numbers/,
    ],
    ['a word among the numbers', version1(rowsOf().with(5, 'overload')), /line 7: Expected a number/],
    ['no option line', rowsOf().join('\n'), /option line is missing/],
    ['Z-parameters', version1(rowsOf(), '# Hz Z RI'), /Z-parameters/],
    ['RI called MA', version1(rowsOf(), '# Hz S MA'), /in place of MA/],
    ['no data order', version2(''), /which pair is S21/],
  ])('refuses %s', (_, text, message) => expect(() => read(text, 'a.s2p')).toThrow(message));

  it('gives the leading rows or an InputError, wherever the file is cut', () => {
    const text = version1(rowsOf());
    fc.assert(
      fc.property(fc.nat(text.length), (length) => {
        try {
          const measurement = read(text.slice(0, length));
          return misfit(measurement, samples.slice(0, measurement.response.re.length)) === 0;
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { seed: 7, numRuns: 500 },
    );
  });

  it('reads the example', () => {
    const { response } = readMeasurement(
      readFileSync(new URL('../../../examples/synthetic-duct.s2p', import.meta.url)),
    );
    expect([response.frequency_hz.length, response.frequency_hz[0], response.frequency_hz[200]]).toEqual([
      201, 2.4e9, 2.5e9,
    ]);
  });
});

describe('fitness for a delay profile', () => {
  it('allows for frequencies rounded in print, and for a sweep that runs downward', () => {
    const thirds = twoRays(31, 1e6 / 15);
    const rounded = rowsOf(thirds.map((sample) => ({ ...sample, hz: Number((sample.hz / 1e9).toFixed(5)) })));
    expect(misfit(read(version1(rounded.reverse(), '# GHz S RI')), thirds)).toBeLessThan(1e-6);
  });

  const chirp = twoRays(201).map(({ hz }, index) => ({
    hz,
    re: Math.cos((Math.PI * index ** 2) / 201),
    im: Math.sin((Math.PI * index ** 2) / 201),
  }));

  it.each([
    [
      'a missing row',
      samples.toSpliced(20, 1),
      /line 22: .*unevenly spaced: the step here is 2 MHz, and the usual one 1 MHz/,
    ],
    ['a repeated row', [...samples, samples[0]], /line 43: .*2400 MHz is also on line 2/],
    [
      'a logarithmic sweep',
      samples.map((sample, index) => ({ ...sample, hz: 1e9 * 1.01 ** index })),
      /unevenly spaced/,
    ],
    ['too few points', samples.slice(0, 15), /too coarse.*too few points \(15\)/],
    ['echoes that fill the period', chirp, /too coarse.*1000 ns/],
    ['no transmission', samples.map(({ hz }) => ({ hz, re: 0, im: 0 })), /zero at every frequency/],
    ['NaN', samples.with(3, { ...samples[3], re: NaN }), /line 5: S21 is not a number/],
    ['GHz called Hz', samples.map((sample) => ({ ...sample, hz: sample.hz / 1e9 })), /is it GHz\?/],
  ])('refuses %s', (_, list, message) => expect(() => read(version1(rowsOf(list)))).toThrow(message));
});

it('writeTouchstone keeps every digit, and keeps comments as comments', () => {
  const s21 = {
    frequency_hz: samples.map(({ hz }) => hz),
    re: samples.map(({ re }) => re),
    im: samples.map(({ im }) => im),
  };
  const constant = (value) => ({ ...s21, re: s21.re.map(() => value), im: s21.im.map(() => 0) });
  const text = writeTouchstone(
    { s11: constant(0.25), s21, s22: constant(0.5) },
    { referenceOhm: 75, comments: ['Café\r# GHz S MA'] },
  );
  const pair = `${s21.re[0]} ${s21.im[0]}`;
  expect(text.split('\n').slice(0, 4)).toEqual([
    '! Cafe',
    '! # GHz S MA',
    '# Hz S RI R 75',
    `2400000000 0.25 0 ${pair} ${pair} 0.5 0`,
  ]);
  expect(read(text)).toEqual({ response: s21, format: 'touchstone-1', reference_impedance_ohm: 75 });
});
