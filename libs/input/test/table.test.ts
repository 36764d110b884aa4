import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvCell, decimalMarkOf, readTable, type Table } from '#input';

const score = (cells) => cells.filter((cell) => ['a', 'b'].includes(cell)).length;
const read = (text) => readTable(text, score) as Table;

describe('readTable', () => {
  it.each([
    ['commas', 'a,b\n1,x y\n'],
    ['semicolons', 'a;b\r\n1;x y'],
    ['tabs', 'a\tb\n1\tx y\n'],
    ['spaces and quotes', '"a", "b"\n 1 , "x y" \n'],
    ['a title, a hint and empty rows', 'sep=;\n"Runs, floor 2\n;;\na;b;\n\n;;\n1;x y;\n# end\n'],
  ])('reads %s', (_, text) => expect(read(text).rows.map(({ cells }) => cells)).toEqual([['1', 'x y']]));

  it('takes an inch mark as text, and counts the lines inside a quoted cell', () => {
    expect(read('title\na,b\n12",6"\n"x\ny",1\n\n2,3').rows).toMatchObject([
      { line: 3, cells: ['12"', '6"'] },
      { line: 4, cells: ['x\ny', '1'] },
      { line: 7, cells: ['2', '3'] },
    ]);
  });

  it("keeps a spreadsheet's error and a numbered label, which are no comments", () => {
    expect(read('a\n#REF!\n#12\n#note').rows.map(({ cells }) => cells[0])).toEqual(['#REF!', '#12']);
  });

  it('flags a row that a decimal comma has pushed along', () => {
    expect(read('a,b\n1,30,5').rows[0].problem).toMatch(/3 cells.*decimals with a point/);
    expect(read('a,b\n1,2\n30,5,').rows.map(({ problem }) => problem !== undefined)).toEqual([false, true]);
  });

  it('names the line of a quote that is left open', () => {
    expect(() => read('a,b\n1,2\n"x,2\n3,4')).toThrow(/line 3.*never closes/);
    expect(() => read('a,b\n"x,2\n"y",4')).toThrow(/line 2.*runs on/);
  });

  it('finds no table where there is no header', () => expect(readTable('1,2\n3,4', score)).toBeNull());

  it.each([
    ['a;b\n1,500;30,5', ','],
    ['a;b\n1.500;0.305', '.'],
    ['a;b\n1.500;2', 'unclear'],
    ['a;b\n1.5;2,5', 'unclear'],
    ['a,b\n1.500,2', '.'],
  ])('finds the decimal mark of %j', (text, mark) => expect(decimalMarkOf(read(text), [0, 1])).toBe(mark));

  it('agrees with csv-parse on whatever csvCell writes', () => {
    const cell = fc
      .string({ unit: fc.constantFrom(...'xé1,;\t"\n ='), maxLength: 6 })
      .map((text) => csvCell(`${text.trim()}z`));
    fc.assert(
      fc.property(
        fc.array(fc.tuple(cell, cell), { maxLength: 5 }),
        fc.constantFrom(',', ';', '\t'),
        (rows, delimiter) => {
          const text = [['a', 'b'], ...rows].map((row) => row.join(delimiter)).join('\n');
          expect(read(text).rows.map(({ cells }) => cells)).toEqual(parse(text, { delimiter }).slice(1));
        },
      ),
      { seed: 7, numRuns: 500 },
    );
  });
});
