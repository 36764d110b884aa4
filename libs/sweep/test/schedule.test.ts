import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvCell } from '#input';
import { readSpecFile } from '#sweep';
import { ducts, lines, notices } from './schedule-support.js';
import { ductsOf, noticesOf, seeded } from './support.js';

/** As Revit exports: UTF-16, tabs, and quotes round every cell. */
async function fromRevit(rows) {
  const width = Math.max(...rows.map(({ length }) => length));
  const line = (row) =>
    Array.from({ length: width }, (_, index) => `"${(row[index] ?? '').replaceAll('"', '""')}"`).join('\t');
  const bytes = Buffer.from(`\ufeff${rows.map(line).join('\r\n')}\r\n`, 'utf16le');
  return (await readSpecFile(bytes, 'Duct Schedule.txt')).spec;
}

describe('a whole export', () => {
  it('in feet, grouped by system', async () => {
    const spec = await fromRevit([
      ['Duct Schedule'],
      [
        'Mark',
        'Family and Type',
        'Size',
        'Width',
        'Height',
        'Diameter',
        'Equivalent Diameter',
        'Length',
        'Flow',
      ],
      [],
      ['Mechanical Supply Air 1'],
      ['1', 'Rectangular Duct: Taps', '12"x8"', '12"', '8"', '', '10 21/32"', `12' - 6 1/2"`, '400 CFM'],
      ['2', 'Round Duct: Taps', '10"ø', '', '', '10"', '10"', `0' - 9 3/4"`, '1,200 CFM'],
      ['Mechanical Supply Air 1: 2', '', '', '', '', '', '', `13' - 4 1/4"`],
      [],
      ['Mechanical Return Air 1'],
      ['3', 'Oval Duct: Taps', '20"/10"', '20"', '10"', '', '14 3/8"', `10' - 0"`, '0 CFM'],
      ['Mechanical Return Air 1: 1', '', '', '', '', '', '', `10' - 0"`],
      ['Grand total: 3', '', '', '', '', '', '', `23' - 4 1/4"`],
    ]);
    expect(ductsOf(spec)).toEqual([
      ['1', 3.8227, 0.3048, 0.2032],
      ['2', 0.24765, 0.254],
      ['3', 3.048, 0.508, 0.254],
    ]);
    expect(noticesOf(spec)).toEqual([
      'The columns "Family and Type", "Equivalent Diameter" and "Flow" are passed over.',
      'Passed over as headings or notes: "Mechanical Supply Air 1" (line 4) and "Mechanical Return Air 1" (line 9).',
      'Passed over as totals: "Mechanical Supply Air 1: 2" (line 7), "Mechanical Return Air 1: 1" (line 11) and "Grand total: 3" (line 12).',
      'A flat-oval duct is taken as a rectangle of its width and height: line 10.',
    ]);
  });

  it('in millimetres, with no marks, no units and totals without titles', async () => {
    const spec = await fromRevit([
      ['Duct Schedule'],
      ['Size', 'Mark', 'Length'],
      [],
      ['Level 1'],
      ['300x200', '', '6200'],
      ['250ø', '', '450'],
      ['', '', '6651'],
      ['Level 2'],
      ['250ø', '', '3000'],
      ['', '', '3000'],
      ['', '', '9651'],
    ]);
    expect(ductsOf(spec)).toEqual([
      [null, 6.2, 0.3, 0.2],
      [null, 0.45, 0.25],
      [null, 3, 0.25],
    ]);
    expect(noticesOf(spec).join('\n')).toMatch(
      /"Size" has no unit.*millimetres.*\n.*"Length" has no unit.*millimetres/,
    );
  });

  it('in German, with decimal commas', () => {
    const points = lines(
      'Luftkanalliste;;;',
      'Kennzeichen;Größe;Länge;Volumenstrom',
      'K1;300 mmx200 mm;6,20 m;1.200,0 m³/h',
      'K2;ø250 mm;3,45 m;400,0 m³/h',
      'Gesamt: 2;;9,65 m;',
    );
    expect(ducts(points)).toEqual([
      ['K1', 6.2, 0.3, 0.2],
      ['K2', 3.45, 0.25],
    ]);
  });

  it('has no notices when nothing was guessed or passed over', () => {
    expect(
      notices(lines('Ducts', 'Mark,Size,Length,Notes,Level', 'A,10"ø,20 ft,new,', 'B,12"x8",9 ft,,')),
    ).toEqual([]);
  });
});

it('reads back any label that an export guards', () => {
  const label = fc.string({ unit: fc.constantFrom(..."-=+@'1a,"), minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(label, (text) => {
      expect(ducts(lines('label,distance', `${csvCell(text)},1`))[0][0]).toBe(text);
    }),
    seeded,
  );
});
