import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { asPair, misfit, read, twoRays } from './support.js';

const samples = twoRays();
const table = (header, cellsOf, list = samples) =>
  `${header}\n${list.map((sample) => cellsOf(sample).join(',')).join('\n')}\n`;
const inParts = ({ hz, re, im }) => [hz, re, im];
const inDecibels = (sample) => [sample.hz, ...asPair(sample, 'DB')];
const inRadians = ({ hz, re, im }) => [hz, Math.hypot(re, im), Math.atan2(im, re)];

describe('a measurement as CSV', () => {
  it.each([
    ['frequency_hz,re,im', inParts],
    ['# f, Real, Imaginary', inParts],
    ['Im(S21),Re(S21),Freq [GHz]', ({ hz, re, im }) => [im, re, hz / 1e9]],
    ['freq[Hz],re:Trc1_S11,im:Trc1_S11,re:Trc2_S21,im:Trc2_S21', ({ hz, re, im }) => [hz, 0.5, 0, re, im]],
    ['!CSV A.01.01\n!Source: Standard\n\nBEGIN CH1_DATA\nFreq(Hz),S21(DB),S21(DEG)', inDecibels],
    ['frequency,s21_db,phase', inDecibels],
    ['frequency,magnitude,phase (°)', inDecibels],
    ['frequency,magnitude,phase\nMHz,dB,deg', (sample) => [sample.hz / 1e6, ...asPair(sample, 'DB')]],
    ['frequency,magnitude,phase_rad', inRadians],
    ['frequency,magnitude,phase', inRadians],
  ])('reads the header %j', (header, cellsOf) => {
    const measurement = read(`${table(header, cellsOf)}END\n`);
    expect(measurement.format).toBe('csv');
    expect(misfit(measurement, samples)).toBeLessThan(1e-14);
  });

  it('reads any delimiter, decimal mark, unit and line end', () => {
    fc.assert(
      fc.property(
        fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], ['\t', '.']),
        fc.constantFrom<[string, number]>(['Hz', 1], ['MHz', 1e6], ['GHz', 1e9]),
        fc.constantFrom('\n', '\r\n', '\n\n'),
        fc.integer({ min: 16, max: 60 }),
        ([delimiter, mark], [unit, hertz], lineEnd, count) => {
          const rows = twoRays(count).map(({ hz, re, im }) =>
            [hz / hertz, re, im].map((number) => String(number).replace('.', mark)),
          );
          const text = [['Duct 3'], [`Frequency (${unit})`, 'Real', 'Imag'], ...rows]
            .map((row) => row.join(delimiter))
            .join(lineEnd);
          expect(misfit(read(text, 'a.csv'), twoRays(count))).toBe(0);
        },
      ),
      { seed: 7, numRuns: 100 },
    );
  });

  it.each([
    ['an empty file', ' \n', /empty/],
    ['no header', table('', inParts), /neither a Touchstone file nor CSV with a header/],
    ['one port', table('frequency,S11 re,S11 im', inParts), /one-port/],
    ['no phase', table('frequency,S21 (dB)', ({ hz }) => [hz, -20]), /no phase column/],
    ['two candidates', table('frequency,re,im,real', inParts), /Both "re" and "real"/],
    [
      'a phase in no clear unit',
      table('frequency,dB,phase', ({ hz }) => [hz, -20, (hz - 2.4e9) / 1e6]),
      /degrees or in radians/,
    ],
    [
      'a frequency with no unit',
      table('frequency,re,im', ({ hz, re, im }) => [hz / 1e6, re, im]),
      /is it MHz\?/,
    ],
    [
      'a row cut short',
      `${table('frequency,re,im', inParts)}2441000000,0.1`,
      /line 43: The file is cut short/,
    ],
    [
      'a number cut short',
      table('frequency,re,im', ({ hz, re, im }) => [hz, re, im.toExponential(5)]).slice(0, -4),
      /cut short/,
    ],
    [
      "a spreadsheet's error",
      table('frequency,re,im', inParts).replace('2400000000', '#DIV/0!'),
      /line 2.*#DIV\/0!/,
    ],
  ])('refuses %s', (_, text, message) => expect(() => read(text)).toThrow(message));
});
